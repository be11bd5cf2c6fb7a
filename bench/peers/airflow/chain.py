"""Airflow DAGs in which each task logs one line after the task before it."""

import logging

from airflow.sdk import DAG, chain, task


@task
def step(number: int) -> None:
    logging.getLogger(__name__).info("step%d", number)


def chain_of(name: str, steps: int) -> DAG:
    with DAG(name, schedule=None, is_paused_upon_creation=False) as dag:
        chain(*(step.override(task_id=f"step{n}")(n) for n in range(1, steps + 1)))
    return dag


warm_up = chain_of("warm_up", 3)
measured = chain_of("chain", 40)
