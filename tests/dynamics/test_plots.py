import matplotlib.pyplot as plt
import numpy as np
import pytest

import netepi_core as ne

NET = ne.barabasi_albert(30, 2, rng=1)
AWKWARD = [r"$\nope$", "a<b>\nc", (1, 2)]


@pytest.fixture(autouse=True)
def close_figures():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def marks(ax, label):
    (found,) = [each for each in ax.collections if each.get_label() == label]
    return found


def test_curves_show_the_mean_and_band_of_each_compartment_that_occurs():
    out = ne.simulate(NET, ne.SEIR(1, 1), 100, times=np.arange(9), rng=1)
    ax = out.plot()
    curves = [out.susceptible, out.exposed, out.infected, out.recovered]
    for line, band, curve in zip(ax.lines, ax.collections, curves, strict=True):
        assert line.get_ydata() == pytest.approx(curve.mean(axis=0))
        corners = band.get_paths()[0].vertices
        assert set(corners[corners[:, 0] == 4, 1]) == set(np.quantile(curve[:, 4], [0.05, 0.95]))
    ax = ne.simulate(NET, ne.SIS(1), 1, times=[0, 1]).plot(plt.subplots()[1])
    assert [line.get_label() for line in ax.lines] == ["susceptible", "infectious"]


@pytest.mark.parametrize("n", [30, 1000])
def test_without_times_the_sizes_are_drawn(n):
    out = ne.simulate(ne.barabasi_albert(n, 2, rng=1), ne.SIR(1), 200, rng=1)
    shares, edges, _ = out.plot().patches[0].get_data()
    assert shares * 200 == pytest.approx(np.histogram(out.sizes, edges)[0])
    assert shares.sum() == pytest.approx(1)


@pytest.mark.parametrize("model", [ne.SEIR(2, 1), ne.SIS(2), ne.DiscreteSI(0.2)], ids=str)
def test_the_tree_joins_each_case_to_a_bar_of_its_source(model):
    out = ne.simulate(ne.square_lattice(3), model, 2, 2, t_max=3, rng=3, history=True)
    ax = out.plot_tree(run=1)
    names = [int(label.get_text()) for label in ax.get_yticklabels()]
    bars, lines = marks(ax, "infectious").get_segments(), marks(ax, "transmission").get_segments()
    bars.sort(key=lambda bar: bar[0, 1])
    links = [line[[0, -1]] for line in lines]
    drawn = [(time, names[int(row)], names[int(source)]) for (time, source), (_, row) in links]
    infections = out.history.query("run == 1").dropna()[["time", "node", "source"]]
    assert sorted(drawn) == sorted(infections.itertuples(index=False, name=None))
    for (time, source), _ in links:
        assert bars[int(source)][0, 0] <= time <= bars[int(source)][1, 0]


def test_runs_that_were_cut_short_are_shown():
    spell, model = ne.Contacts.from_spells([(0, 2, "a", "b")]), ne.SIR(1, 1 / 3, shape=np.inf)
    with pytest.warns(UserWarning, match="repeated"):
        ax = ne.simulate(spell, model, 7, times=range(6)).plot()
    assert "ends at 2, and cuts 7 of 7 runs short" in ax.get_xlabel()
    assert (ax.patches[0].get_x(), ax.patches[0].get_width()) == (2, 3)
    assert ne.simulate(spell, model, 7, times=[0, 1]).plot().get_xlabel() == "time"
    assert "7 cut short" in ne.simulate(spell, model, 7).plot().get_ylabel()


def test_a_directed_edge_has_an_arrow():
    net = ne.Network.from_edges([("b", "a")], directed=True)
    arrows = net.plot(layout={"a": (0, 0), "b": (0, 2)}).collections[1]
    assert (arrows.U, arrows.V) == (0, -1)


def test_a_network_is_drawn_in_its_state_and_in_one_layout():
    layout = {node: (node, node**2) for node in range(30)}
    ax = NET.plot({3: "I", 4: "R", 5: "R"}, layout)
    assert marks(ax, "removed").get_offsets().tolist() == [[4, 16], [5, 25]]
    assert len(marks(ax, "susceptible").get_offsets()) == 27
    one, other = (NET.plot(state).collections[0].get_segments() for state in (None, {0: "E"}))
    assert np.array_equal(one, other)


def test_labels_stay_text():
    net = ne.Network.from_edges([AWKWARD[:2], AWKWARD[1:]], weights=[1, 9])
    network, tree = net.plot(), ne.simulate(net, ne.SI(1), 1, AWKWARD[:1], history=True).plot_tree()
    for ax, texts in [(network, network.texts), (tree, tree.get_yticklabels())]:
        ax.figure.canvas.draw()  # as a formula, the first label would fail here
        assert [text.get_text() for text in texts] == [r"$\nope$", "a<b> c", "(1, 2)"]


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: NET.plot({99: "I"}), "99, which is not a node"),
        (lambda: NET.plot({0: "sick"}), "'sick'"),
        (lambda: NET.plot(["I"]), "must be a dict"),
        (lambda: NET.plot(layout={0: (0, 0)}), "every label"),
        (lambda: NET.plot(ax=3), "ax must be"),
        (lambda: ne.square_lattice(50).plot(), "2,500 nodes is too large"),
        (lambda: ne.simulate(NET, ne.SI(1)).plot_tree(), "history=True"),
        (lambda: ne.simulate(NET, ne.SI(1)).major(31).plot(), "no runs"),
        (lambda: ne.simulate(NET, ne.SI(1), 1, {0: "R"}, history=True).plot_tree(), "no case"),
        (
            lambda: ne.simulate(ne.square_lattice(150), ne.SI(1), 1, history=True).plot_tree(),
            "large",
        ),
    ],
)
def test_what_cannot_be_drawn_is_refused(draw, message):
    with pytest.raises((ValueError, TypeError), match=message):
        draw()
