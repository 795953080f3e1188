namespace Cityloom.Tests;

public class CorridorTests
{
    private static readonly Bounds Area = Bounds.Around(default, 300);

    [Fact]
    public void What_is_left_between_random_lines_lies_between_two_buffers_of_them() => Assert.All(Enumerable.Range(1, 150), seed =>
    {
        var random = new SeededRandom(seed, "lines");
        var noder = new Noder(Area, 100, Math.Max);
        var lines = new List<(Geometry Line, int Reach)>();
        for (int i = 0; i < 7; i++)
        {
            var (points, heading) = (new List<Vec2> { new(random.Between(-150, 150), random.Between(-150, 150)) }, random.NextAngle());
            while (points.Count < 7)
                points.Add(points[^1] + Vec2.FromAngle(heading += Math.Pow(random.NextBell(), 3) / 4) * random.Between(2, 80));
            lines.Add((Nts.Line([.. points]), 5 + 3 * random.Below(4)));
            noder.AddLine([.. points], lines[^1].Reach);
        }

        var left = Nts.Area(Corridors.Clear([Area.Corners()], noder.ToGraph(), tag => tag, Area));
        Geometry Strips(double factor) => Nts.Union(lines.Select(line => line.Line.Buffer(line.Reach * factor)));
        var ground = Nts.Area(new Shape([new Polygon(Area.Corners(), [])]));
        Assert.True(left.IsValid);
        Assert.Equal(0, left.Intersection(Strips(0.9)).Area, tolerance: 0.3);
        Assert.Equal(0, ground.Difference(Strips(1.42)).Difference(left).Area, tolerance: 0.01);
    });

    [Fact]
    public void A_convex_shape_is_cut_as_a_library_cuts_it() => Assert.All(Enumerable.Range(1, 300), seed =>
    {
        var random = new SeededRandom(seed, "cuts");
        var shape = new Convex();
        shape.Set(Bounds.Around(default, 10).Corners());
        Geometry expected = Nts.Area(new Shape([new Polygon([.. shape.Points], [])]));
        for (int cut = 0; cut < 4; cut++)
        {
            // Every other cut goes through a corner, where rounding could leave a stray edge.
            var inward = Vec2.FromAngle(random.NextAngle());
            var on = cut % 2 == 0 || shape.Points.IsEmpty ? inward * random.Between(-9, 2) : shape.Points[0];
            var half = new Frame(on, -inward.Left).ToWorld(new Bounds(-99, 0, 99, 99).Corners());
            expected = expected.Intersection(Nts.Area(new Shape([new Polygon(half, [])]))).Buffer(0);
            shape.Keep(inward, inward.Dot(on));
            Assert.Equal(expected.Area, shape.Area, tolerance: 1e-6);
        }

        Vec2 from = Vec2.FromAngle(random.NextAngle()) * random.Between(0, 15), to = Vec2.FromAngle(random.NextAngle()) * 15;
        Assert.Equal(
            expected.Intersection(Nts.Line([from, to])).Length,
            (shape.Inside(from, to)?.Length ?? 0) * from.DistanceTo(to),
            tolerance: 0.05);
    });

    [Fact]
    public void The_street_form_of_a_small_grid_is_as_worked_by_hand()
    {
        // Three by two blocks of 100 by 50 m, and a dead end that runs 40 m north and then 30 m east from the north-west corner.
        var noder = new Noder(Area, 20, Math.Max);
        for (int i = 0; i <= 3; i++)
            noder.AddLine([new(100 * i, 0), new(100 * i, 100)], 1);
        for (int i = 0; i <= 2; i++)
            noder.AddLine([new(0, 50 * i), new(300, 50 * i)], 1);
        noder.AddLine([new(0, 100), new(0, 140), new(30, 140)], 1);
        var form = new StreetSurvey(noder.ToGraph(), _ => true).Measure(area: 1e5);

        // Seven junctions of three, two of four and the dead end. Three corners are bends, 150 m round and 111.8 m across.
        Assert.Equal((3, 0.1, 0.2, 1), (form.MeanDegree, form.DeadEndShare, form.FourWayShare, form.ThroughJunctionShare));
        Assert.Equal((100, 5000), (form.MedianSegment, form.MedianBlock));
        Assert.Equal(13.7, form.Density, tolerance: 1e-9);
        Assert.Equal(1370 / (850 + 3 * Math.Sqrt(12_500) + 50), form.Circuity, tolerance: 1e-9);

        // Of 15 segments, 6 run east, 5 north, and the four others in three bearings.
        double entropy = Math.Log(2) - new[] { 6, 5, 2, 1, 1 }.Sum(count => count / 15.0 * Math.Log(count / 15.0));
        Assert.Equal(1 - Math.Pow((entropy - Math.Log(4)) / Math.Log(9), 2), form.GridOrder, tolerance: 1e-9);
    }
}
