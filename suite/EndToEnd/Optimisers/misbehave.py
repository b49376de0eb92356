"""A random search that speaks the protocol with no client, and goes wrong on seed 2 in the way that its option says."""
import json
import os
import random
import subprocess
import sys
import time


def send(message):
    print(json.dumps(message), flush=True)


def ask(points):
    send({"evaluate": points})
    return json.loads(input())


def go_wrong(fault, point):
    print("about to go wrong", file=sys.stderr, flush=True)
    if fault == "crash":
        raise ValueError("no such operator")
    if fault == "orphan":
        note_process(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"]).pid)
        os._exit(3)
    if fault == "quit":
        sys.exit(0)
    while fault == "hang":
        print("still thinking", flush=True)
        time.sleep(0.05)
    while fault == "empty":
        ask([])
    while fault == "greedy":
        ask([point] * 50)
    while fault == "huge":
        sys.stdout.write('{"evaluate": [' + "[0.5, 0.5]," * 100000)
    if fault == "nan":
        ask([[float("nan")] * len(point)])
    if fault == "invented":
        send({"result": [[0] * len(point)]})
        input()


def note_process(pid):
    with open("processes.txt", "a") as file:
        print(pid, file=file)


note_process(os.getpid())
print("a banner")
for line in sys.stdin:
    run = json.loads(line)
    fault = run["options"]["fault"]
    rng = random.Random(None if fault == "unseeded" else run["seed"])
    reach = run["options"]["reach"]
    points = [[rng.random()] + [reach * rng.random() for _ in run["variables"][1:]] for _ in range(run["evaluations"] + 5)]
    ask(points[:10])
    if run["seed"] == 2 and fault != "none":
        go_wrong(fault, points[0])
    assert len(ask(points[10:])["f"]) == run["evaluations"] - 10
    assert ask(points[:1]) == {"f": [], "g": [], "remaining": 0}
    send({"result": points[:1] if fault == "first" else None})
    if fault == "twice":
        send({"result": None})
    if fault == "once":
        break
if fault == "linger":
    time.sleep(600)
