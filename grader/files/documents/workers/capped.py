"""`capped.py JOB SECONDS BYTES` passes its input through the `run` of the script JOB."""

from __future__ import annotations

import os
import runpy
import sys
import threading
import time
from contextlib import suppress

DAMAGED, LOCKED, TOO_LONG = 11, 12, 13


def main(job: str, seconds: float, memory: int) -> int:
    run = runpy.run_path(job)["run"]
    # Processor time, so that a busy machine refuses nothing.
    end = time.process_time() + seconds
    threading.Thread(target=_stop_at, args=(end,), daemon=True).start()
    with suppress(OSError, ValueError):
        _cap_memory(memory)
    try:
        sys.stdout.buffer.write(run(sys.stdin.buffer.read()))
    except PermissionError:
        return LOCKED
    except (MemoryError, OverflowError):
        return TOO_LONG
    except Exception:  # The libraries fail in many unrelated ways.
        return DAMAGED
    return 0


def _stop_at(end: float) -> None:
    while time.process_time() < end:
        time.sleep(0.05)
    os._exit(TOO_LONG)


def _cap_memory(size: int) -> None:
    if sys.platform == "win32":
        import ctypes
        import struct

        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        # JOBOBJECT_EXTENDED_LIMIT_INFORMATION (9), with JOB_OBJECT_LIMIT_PROCESS_MEMORY (0x100).
        fields = (0, 0, 0x100, *[0] * 12, size, 0, 0, 0)
        limits = struct.pack("qqINNINII6QNNNN", *fields)
        kernel.SetInformationJobObject(job, 9, limits, len(limits))
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(kernel.GetCurrentProcess()))
    else:
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (size, size))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], float(sys.argv[2]), int(sys.argv[3])))
