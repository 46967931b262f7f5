"""A real Slurm of one node, on loopback, that leaves nothing behind."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil

from support.live import wait_until

# Job steps do not inherit SLURM_CONF, so the config must stand at the default path.
CONFIG = Path("/etc/slurm/slurm.conf")
_OTHER_CONFIGS = ("/etc/slurm-llnl/slurm.conf", "/usr/local/etc/slurm.conf", "/run/slurm/conf")
_PROGRAMS = ("munged", "slurmctld", "slurmd", "sbatch")

_SETTINGS = """\
ClusterName=agecurve
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
JobCompType=jobcomp/filetxt
JobCompLoc={folder}/jobs.txt
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MinJobAge=86400
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory={memory}
PartitionName=main Nodes=ALL Default=YES
"""


def obstacle():
    """Why this machine must not, or cannot, run the test's Slurm."""
    for config in filter(None, (CONFIG, *_OTHER_CONFIGS, os.environ.get("SLURM_CONF"))):
        if os.path.lexists(config):
            return f"this machine already has a Slurm config, {config}"
    if os.environ.get("SLURM_CONF_SERVER"):
        return "this machine already gets a Slurm config from a server"
    if missing := [name for name in _PROGRAMS if not shutil.which(name)]:
        return f"{', '.join(missing)} not found; install slurmctld, slurmd, slurm-client and munge"
    return None if os.geteuid() == 0 else f"only root may write {CONFIG}"


@contextmanager
def one_node():
    """Start the daemons, and give the file in which Slurm lists the jobs that ended."""
    if reason := obstacle():
        raise RuntimeError(f"Slurm is not started: {reason}.")
    with ExitStack() as cleanup:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="slurm-")))
        folder.chmod(0o755)
        memory = psutil.virtual_memory().total >> 20
        with CONFIG.open("x") as file:
            cleanup.callback(CONFIG.unlink)
            ports = _free_ports()
            file.write(
                _SETTINGS.format(host="localhost", ports=ports, folder=folder, memory=memory)
            )

        def start(*command):
            log = cleanup.enter_context((folder / f"{command[0]}.log").open("w"))
            daemon = subprocess.Popen(command, stdout=log, stderr=log, cwd=folder)
            cleanup.callback(_stop, daemon)

        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
        start("munged", "--foreground", f"--socket={folder}/munge.socket", *files)
        wait_until((folder / "munge.socket").exists, seconds=30)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "localhost")
        try:
            wait_until(lambda: _ask("sinfo", "--format=%T") == "idle", seconds=90)
        except AssertionError:
            raise RuntimeError("".join(log.read_text() for log in folder.glob("*.log"))) from None
        cleanup.callback(_cancel_jobs)
        yield folder / "jobs.txt"


def _free_ports():
    with socket.create_server(("127.0.0.1", 0)) as a, socket.create_server(("127.0.0.1", 0)) as b:
        return a.getsockname()[1], b.getsockname()[1]


def _ask(*command):
    return subprocess.run([*command, "--noheader"], capture_output=True, text=True).stdout.strip()


def _cancel_jobs():
    subprocess.run(["scancel", "--partition=main"], check=False)
    wait_until(lambda: not _ask("squeue"), seconds=90)


def _stop(daemon):
    daemon.terminate()
    try:
        daemon.wait(30)
    except subprocess.TimeoutExpired:
        daemon.kill()
        daemon.wait()
