"""Runs as the kernel starts, while the student reads. Every lesson's first cell imports this."""

__import__("sdplib.course.figures")
