"""Runs a Prefect flow of 40 tasks for each line of input, and prints the run's id."""

import sys

from prefect import flow, get_run_logger, task
from prefect.runtime import flow_run


@task(task_run_name="step{number}")
def step(number: int) -> None:
    get_run_logger().info("step%d", number)


@flow
def chain() -> str:
    for number in range(1, 41):
        step(number)
    return flow_run.id


for _ in sys.stdin:
    print(chain(), flush=True)
