"""A real Jupyter kernel shows the bar, and its stop button stops a call."""

from jupyter_client.manager import KernelManager

CELL = """
import flange, numpy as np
F = flange.resolve(flange.cubical(np.random.default_rng(0).random((60, 60, 2))), 0)
F.landscape([np.random.default_rng(k).random(2000) for k in (0, 1)], progress=True)
"""


def test_the_bar_shows_while_the_call_runs_and_an_interrupt_stops_it(tmp_path):
    manager = KernelManager(transport="ipc", ip=str(tmp_path / "kernel"), connection_file=str(tmp_path / "kernel.json"))
    manager.start_kernel(extra_arguments=[f"--ipython-dir={tmp_path}"])
    client, shown = manager.client(), []

    def receive(message):
        if message["content"].get("name") == "stderr":
            shown.append(message["content"]["text"])
            if len(shown) == 2:
                manager.interrupt_kernel()

    try:
        client.wait_for_ready(timeout=120)
        reply = client.execute_interactive(CELL, output_hook=receive, timeout=120)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["ename"] == "KeyboardInterrupt"
    assert shown[0].startswith("\r[") and "%" in shown[0]
