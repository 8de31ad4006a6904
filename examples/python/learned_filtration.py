"""A network learns the filtration by which it tells scikit-learn's handwritten digits apart.

    pip install "./bindings/python[torch]" scikit-learn
    python examples/python/learned_filtration.py

The fixed filtration has two parameters: paleness, and a sweep from top to bottom. A linear classifier sees nothing but
its persistence image. The learned one starts as the same, and adds what two small convolutions make of the picture.
"""

import numpy as np
import torch
from flange.torch import PersistenceImages
from sklearn.datasets import load_digits
from sklearn.model_selection import train_test_split
from torch import Tensor, nn

SIDE, DARKEST, STEPS, EPOCHS, BATCH = 8, 16, 8, 3, 16


class Network(nn.Module):  # type: ignore[misc]
    def __init__(self, *, learns: bool) -> None:
        super().__init__()
        last = nn.Conv2d(16, 2, 3, padding=1, bias=False)
        nn.init.zeros_(last.weight)
        self.change = nn.Sequential(nn.Conv2d(1, 16, 3, padding=1), nn.ReLU(), last).requires_grad_(learns)
        axes = [np.linspace(0, 1, STEPS)] * 2
        self.topology = PersistenceImages(axes, degree=0, build="cubical", channels="first", bandwidth=0.12)
        self.classes = nn.Sequential(nn.Flatten(), nn.BatchNorm1d(STEPS**2), nn.Linear(STEPS**2, 10))

    def forward(self, ink: Tensor) -> Tensor:
        sweep = torch.linspace(0, 1, SIDE)[:, None].expand_as(ink)
        filtration = torch.cat([1 - ink, sweep], dim=1) + 0.2 * self.change(ink)
        return self.classes(self.topology(filtration))


def main() -> None:
    torch.set_num_threads(1)  # The network is tiny, and the samples need the cores.
    pictures, digits = load_digits(return_X_y=True)
    ink = pictures.reshape(-1, 1, SIDE, SIDE).astype(np.float32) / DARKEST
    train, test, known, hidden = map(torch.tensor, train_test_split(ink, digits, stratify=digits, random_state=0))
    for name in "fixed", "learned":
        torch.manual_seed(0)
        network = Network(learns=name == "learned")
        optimizer = torch.optim.Adam(network.parameters(), lr=0.01)
        for _ in range(EPOCHS):
            for chosen in torch.randperm(len(train)).chunk(len(train) // BATCH):
                optimizer.zero_grad()
                nn.functional.cross_entropy(network(train[chosen]), known[chosen]).backward()
                optimizer.step()
        accuracy = (network.eval()(test).argmax(dim=1) == hidden).float().mean()
        print(f"{name} filtration: held-out accuracy {accuracy:.3f} on {len(test)} digits")


if __name__ == "__main__":
    main()
