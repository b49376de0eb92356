"""A two-objective model that misbehaves on request. Options are name=value arguments."""
import os
import signal
import subprocess
import sys
import time
import zlib

options = dict(argument.split("=") for argument in sys.argv[1:])


def append(name, text):
    with open(name, "a") as file:
        file.write(text + "\n")


append("pids", str(os.getpid()))
if "child" in options:
    append("pids", str(subprocess.Popen(["sleep", "600"]).pid))
if "broken" in options:
    sys.exit("licence file not found")

for count, line in enumerate(sys.stdin, 1):
    x = [float(word) for word in line.split()]
    if count == int(options.get("hang-at", 0)):
        append("hanging", "")
        time.sleep(600)
    if os.path.exists("kill-at") and count == int(open("kill-at").read()):
        os.kill(os.getppid(), signal.SIGKILL)
        sys.exit()

    # The point alone decides a fault, so that a run repeats.
    fault = zlib.crc32(line.encode()) % 100 if "faulty" in options else 99
    if fault < 5:
        append("faults", line.strip())
    if fault < 2:
        os.abort()
    if fault == 2:
        print("converged after 12 iterations", flush=True)
        continue
    if fault < 5:
        time.sleep(600)

    append("answered", line.strip())
    cost = sum((value - 0.2) ** 2 for value in x)
    life = -sum((value - 0.9) ** 2 for value in x)
    print(cost, life, *([min(0, x[0] - 0.5)] if "constrained" in options else []), flush=True)
    if "once" in options:
        break
