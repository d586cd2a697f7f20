"""cvxpy imports this compiled package. Where it refuses a matrix, cvxpy factors it by itself."""


def Solver(*_matrix: object, **_options: object) -> None:
    raise RuntimeError("qdldl is not available in the browser")
