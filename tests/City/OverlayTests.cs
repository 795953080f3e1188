namespace Cityloom.Tests;

public class OverlayTests
{
    [Theory]
    [InlineData(0.06)] // A few lattice steps across, where rounding does its worst.
    [InlineData(0.4)]
    [InlineData(3000)] // Partly outside the noder's area.
    public void Noded_segments_meet_only_at_their_ends_and_keep_clear_of_other_ends(double reach)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new SeededRandom(seed, "lines");
            var noder = new Noder(Bounds.Around(default, 1000), 4, Math.Max);
            var line = RandomPoints(random, 14, reach);
            noder.AddLine(line, 1);

            var graph = noder.ToGraph();
            Vec2[][] segments = [.. Enumerable.Range(0, graph.EdgeCount).Select(HalfEdge.OfEdge)
                .Select(edge => new[] { graph.Point(graph.From(edge)).Metres, graph.Point(graph.To(edge)).Metres })];
            var noded = Nts.Lines(segments);
            Assert.True(noded.IsSimple);
            Assert.All(Polyline.Resample(line, reach / 5), point => Assert.InRange(noded.Distance(Nts.Point(point)), 0, 0.05));
            var ends = segments.SelectMany(segment => segment).Distinct().ToList();
            Assert.All(
                segments,
                segment =>
                    Assert.DoesNotContain(ends.Except(segment), end => Polyline.DistanceToSegment(end, segment[0], segment[1]) < 0.0074));
        }
    }

    [Fact]
    public void Booleans_match_the_librarys()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed, "stars");
            Vec2[][] rings = [Star(random, 400), Star(random, 400), Star(random, 40)];
            var noder = Overlay.NewNoder(Bounds.Around(default, 1000), 4);
            foreach (var (bit, ring) in rings.Index())
                noder.AddRing(ring, 1 << bit);

            var overlay = new Overlay(noder);
            var (a, b, c) = (Nts.Area(rings[0]), Nts.Area(rings[1]), Nts.Area(rings[2]));
            AssertSame(a.Intersection(b), overlay.Where(label => (label & 3) == 3));
            AssertSame(a.Union(b).Difference(c), overlay.Where(label => label is > 0 and < 4));
            AssertSame(a.SymmetricDifference(b).SymmetricDifference(c), overlay.Where(label => long.PopCount(label) % 2 == 1));
        }
    }

    [Fact]
    public void Squares_that_touch_at_corners_merge_into_valid_polygons()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new SeededRandom(seed, "squares");
            var noder = Overlay.NewNoder(Bounds.Around(default, 10), 4);
            int[] filled = [.. Enumerable.Range(0, 64).Where(_ => random.NextDouble() < 0.62)];
            foreach (var (x, y) in filled.Select(cell => Math.DivRem(cell, 8)))
                noder.AddRing([new(x, y), new(x + 1, y), new(x + 1, y + 1), new(x, y + 1)], 1);

            var merged = new Overlay(noder).Where(label => label == 1);
            Assert.True(Nts.Area(merged).IsValid);
            Assert.Equal(filled.Length, merged.Area, tolerance: 1e-9);
        }
    }

    [Fact]
    public void Contours_above_and_below_a_level_are_valid_and_share_the_grid_between_them()
    {
        var grid = new GridLayout(default, 10, 12, 9);
        var inner = Nts.Area([new(0, 0), new(110, 0), new(110, 80), new(0, 80)]);
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new SeededRandom(seed, "field");
            float[] values = [.. Enumerable.Range(0, grid.Count).Select(_ => random.Below(5) - 2f)];
            var above = Nts.Area(Shape.FromRings(Contours.Above(grid, values, 0)));
            var below = Nts.Area(Shape.FromRings(Contours.Below(grid, values, 0)));
            Assert.True(above.IsValid && below.IsValid);
            Assert.Equal(110 * 80, above.Intersection(inner).Area + below.Intersection(inner).Area, tolerance: 1e-6);
            Assert.All(values.Index(), cell => Assert.Equal(cell.Item > 0, above.Contains(Nts.Point(grid.CentreOf(cell.Index)))));
        }
    }

    [Fact]
    public void The_indexes_agree_with_brute_force()
    {
        var random = new SeededRandom(1, "probes");
        var (ring, points) = (Star(random, 400), RandomPoints(random, 200, 500));
        var (truth, shapeIndex, pointIndex) = (Nts.Area(ring), new ShapeIndex([ring]), new PointIndex(points, 40));
        foreach (var probe in RandomPoints(random, 2000, 700))
        {
            var end = probe + RandomPoints(random, 1, 150)[0];
            double reach = random.Between(0, 150);
            Assert.Equal(truth.Contains(Nts.Point(probe)), shapeIndex.Contains(probe));
            Assert.Equal(truth.Intersects(Nts.Line([probe, end])), shapeIndex.Touches(probe, end));
            Assert.Equal(truth.Boundary.Distance(Nts.Point(probe)) <= reach, shapeIndex.EdgeIsWithin(probe, reach));
            int nearest = points.Index().Where(point => point.Index % 3 > 0).MinBy(point => point.Item.DistanceTo(probe)).Index;
            Assert.Equal(
                points[nearest].DistanceTo(probe) <= reach ? nearest : -1, pointIndex.Nearest(probe, reach, number => number % 3 > 0));
        }

        var grid = GridLayout.Within(Bounds.Around(default, 300), 17);
        Assert.Equal(
            Enumerable.Range(0, grid.Count).Select(cell => truth.Contains(Nts.Point(grid.CentreOf(cell)))), shapeIndex.Rasterise(grid));
    }

    private static Vec2[] RandomPoints(SeededRandom random, int count, double reach) =>
        [.. Enumerable.Range(0, count).Select(_ => new Vec2(random.Between(-reach, reach), random.Between(-reach, reach)))];

    private static Vec2[] Star(SeededRandom random, double radius)
    {
        var centre = RandomPoints(random, 1, 200)[0];
        return
        [
            .. Enumerable.Range(0, 24).Select(
                i => (centre + Vec2.FromAngle(Math.Tau * i / 24) * (radius * random.Between(0.3, 1))).Snapped(100)),
        ];
    }

    private static void AssertSame(Geometry expected, Shape actual)
    {
        var found = Nts.Area(actual);
        Assert.True(found.IsValid);
        Assert.InRange(found.SymmetricDifference(expected).Area, 0, 0.01 * expected.Length);
    }
}
