"""Migrates a folder of JSON Lines shards on a Dask cluster. See docs/cluster.md."""

import argparse
import os
import subprocess
import sys
import tempfile
import uuid
from pathlib import Path

from distributed import Client, as_completed


def migrate_shard(shard, command, scratch, target):
    # A shard may run twice if its worker is lost, so each attempt has a file of its own, and only a whole one is renamed.
    attempt = Path(scratch, uuid.uuid4().hex)
    with open(attempt, "xb") as output:
        run = subprocess.run([*command, shard], stdout=output, stderr=subprocess.PIPE, text=True)
        if run.returncode != 0:
            raise RuntimeError(run.stderr.strip() or f"wend ended with {run.returncode}")
        os.fsync(output.fileno())
    attempt.replace(target / shard.name)
    return run.stderr


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scheduler", help="its address, such as tcp://10.0.0.1:8786")
    for name in ("plan", "source", "target"):
        parser.add_argument(name, type=lambda text: Path(text).resolve())
    parser.add_argument("options", nargs=argparse.REMAINDER, help="passed on to wend migrate")
    args = parser.parse_args()
    shards = sorted(args.source.glob("*.jsonl"))
    if not shards:
        parser.error(f"{args.source} has no .jsonl file")
    args.target.mkdir(parents=True, exist_ok=True)
    if any(args.target.glob("*.jsonl")):
        parser.error(f"{args.target} has shards already, which could be taken for this run's")

    command = ["wend", "migrate", args.plan, "--lines", *args.options]
    failed = 0
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=args.target) as scratch, Client(args.scheduler) as client:
        tasks = client.map(migrate_shard, shards, command=command, scratch=scratch, target=args.target, pure=False)
        shard_of = dict(zip(tasks, shards))
        for task in as_completed(tasks):
            try:
                sys.stderr.write(task.result())
            except Exception as error:
                failed += 1
                print(f"{shard_of[task].name} failed: {error}", file=sys.stderr)
    print(f"{len(shards) - failed} of {len(shards)} shards migrated")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
