namespace Cityloom.Tests;

public class NoderTests
{
    /// <summary>It has more cells than one thread takes at a time.</summary>
    private static readonly Bounds Area = Bounds.Around(default, 4000);

    [Theory]
    [InlineData(0.1)] // A few lattice steps across, where rounding does its worst.
    [InlineData(150)]
    [InlineData(5000)] // Across the cells of all threads, and partly outside the area.
    public void Gathered_lines_become_the_same_planar_graph_on_any_number_of_threads(double reach)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new SeededRandom(seed, "lines");
            var alone = new Noder(Area, 4, Math.Max) { Threads = 1 };
            var shared = new Noder(Area, 4, Math.Max) { Threads = 4 };
            var lines = new List<Vec2[]>();

            // Each batch after the first meets segments that an earlier graph has settled.
            for (int batch = 0; batch < 3; batch++)
            {
                for (int i = 0; i < 10; i++)
                {
                    lines.Add(NextLine(random, lines, reach));
                    alone.AddLine(lines[^1], tag: lines.Count);
                    shared.AddLine(lines[^1], tag: lines.Count);
                }

                var edges = EdgesOf(alone.ToGraph());
                Assert.Equal(edges, EdgesOf(shared.ToGraph()));
                AssertPlanarAndAlong(lines, edges);
            }
        }
    }

    /// <summary>In turn: two lines anywhere, an earlier one reversed, a part of one, and one that ends within 1 cm of one.</summary>
    private static Vec2[] NextLine(SeededRandom random, List<Vec2[]> lines, double reach)
    {
        Vec2 Within(double metres) => new(random.Between(-metres, metres), random.Between(-metres, metres));
        int kind = lines.Count % 5;
        if (kind < 2)
            return [Within(reach), Within(reach), Within(reach)];

        var earlier = lines[random.Below(lines.Count)];
        var onEarlier = earlier[0].Toward(earlier[1], random.NextDouble());
        return kind switch
        {
            2 => [earlier[1], earlier[0]],
            3 => [earlier[0], onEarlier],
            _ => [Within(reach), onEarlier + Within(0.007)],
        };
    }

    private static Segment[] EdgesOf(PlanarGraph graph) =>
    [
        .. Enumerable.Range(0, graph.EdgeCount).Select(HalfEdge.OfEdge)
            .Select(edge => new Segment(graph.Point(graph.From(edge)), graph.Point(graph.To(edge)), graph.Tag(edge))),
    ];

    private static void AssertPlanarAndAlong(List<Vec2[]> lines, Segment[] edges)
    {
        const double MostDriftMetres = 0.05;
        var noded = Nts.Lines(edges.Select(edge => new[] { edge.A.Metres, edge.B.Metres }));
        Assert.True(noded.IsSimple);
        Assert.Distinct(edges.Concat(edges.Select(edge => new Segment(edge.B, edge.A, 0))).Select(edge => (edge.A, edge.B)));

        // No line is lost, and no edge is made up.
        foreach (var line in lines)
        {
            var probes = line.Concat(line.Zip(line[1..], (from, to) => from.Toward(to, 0.37)));
            Assert.All(probes, probe => Assert.InRange(noded.Distance(Nts.Point(probe)), 0, MostDriftMetres));
        }
        foreach (var edge in edges)
        {
            var middle = Nts.Point(edge.A.Metres.Toward(edge.B.Metres, 0.5));
            Assert.InRange(Nts.Line(lines[(int)edge.Tag - 1]).Distance(middle), 0, MostDriftMetres);
        }
    }
}
