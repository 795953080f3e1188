namespace Cityloom.Tests;

public class ProposalTests
{
    private static readonly StreetLimits Limits = new(double.DegreesToRadians(50), new Interval(25, 200), 35, 30, MaxDegree: 4);

    // A street from the south ends at the origin. Another runs from west to east 100 m north of it, with a side street at x = 120.
    private static readonly Vec2[] Stem = [new(0, -100), new(0, 0)];
    private static readonly Vec2[][] Beyond =
        [[new(-300, 100), new(-60, 100), new(120, 100)], [new(120, 100), new(300, 100)], [new(120, 100), new(120, 300)]];

    [Theory]
    [InlineData("default", 0, 60, 0, 60)]
    [InlineData("default", 0, 150, 0, 150)]
    [InlineData("shorten", 0, 150, 0, 100)]
    [InlineData("shorten", 40, 200, 20, 100)]
    [InlineData("extend", 0, 70, 0, 100)]
    [InlineData("extend", 15, 75, 20, 100)]
    [InlineData("snap", 110, 85, 120, 100)]
    [InlineData("snap", 210, 200, 120, 100)]
    public void A_proposal_ends_where_its_rule_says(string kind, double x, double y, double endX, double endY) =>
        Assert.Equal(0, Propose(kind, x, y).Value.End.DistanceTo(new Vec2(endX, endY)), 6);

    [Theory]
    [InlineData("shorten", 0, 90)]
    [InlineData("extend", 0, 60)]
    [InlineData("extend", 0, 150)]
    [InlineData("snap", 90, 85)]
    [InlineData("snap", -60, 95)]
    [InlineData("snap", 10, 10)]
    public void A_proposal_has_nothing_to_offer_with_no_street_or_real_crossing_in_reach(string kind, double x, double y) =>
        Assert.Null(Propose(kind, x, y));

    [Theory]
    [InlineData("None", 0, 60)]
    [InlineData("None", -25, 0)]
    [InlineData("Intersects", 0, 160)]
    [InlineData("SharpAngle", 45, -40)]
    [InlineData("None", 50, -40)]
    [InlineData("Length", 0, 24)]
    [InlineData("Length", -201, 0)]
    [InlineData("NearStreet", 0, 66)]
    [InlineData("None", 0, 64)]
    [InlineData("NearCrossing", 105, 80)]
    public void A_default_street_is_judged_by_crossing_angle_length_and_distance(string objection, double x, double y) =>
        Assert.Equal(objection, $"{Judge("default", x, y)}");

    [Fact]
    public void A_street_may_not_meet_another_at_a_sharp_angle()
    {
        Assert.Equal(Objection.None, Judge("shorten", -120, 150));
        Assert.Equal(Objection.SharpAngle, Judge("shorten", -130, 150));
    }

    [Fact]
    public void A_new_crossing_keeps_away_from_real_crossings_but_not_from_shape_points()
    {
        Assert.Equal(Objection.None, Judge("shorten", -75, 150));
        Assert.Equal(Objection.NearCrossing, Judge("shorten", -75, 150, [[new(-60, 100), new(-60, 300)]]));
    }

    [Fact]
    public void No_street_closes_a_triangle_but_one_may_close_a_quadrangle()
    {
        Objection From(double x, double y, Vec2 end, params Vec2[][] lines)
        {
            var (map, at) = Histories.Drawn(lines);
            return new StreetConditions(map).Judge(new StreetProposals(map).Make(Proposal.Snap, at(x, y), end, 1, 20).Value, Limits);
        }

        Assert.Equal(Objection.Triangle, From(0, 0, new(100, 0), [new(0, 0), new(50, 90)], [new(50, 90), new(100, 0)]));
        Assert.Equal(Objection.Triangle, From(0, 0, new(100, 0), [new(0, 0), new(22, 48), new(50, 90)], [new(50, 90), new(100, 0)]));
        Assert.Equal(Objection.None, From(0, 0, new(100, 0), [[new(0, 0), new(0, 90), new(100, 90), new(100, 0)]]));
    }

    [Fact]
    public void Neither_end_may_have_its_greatest_degree_already()
    {
        Vec2[] west = [new(0, 0), new(-100, 0)], east = [new(0, 0), new(100, 0)];
        Assert.Equal(Objection.None, Judge("default", 0, 60, west, east));
        Assert.Equal(Objection.Degree, Judge(Limits with { MaxDegree = 3 }, "default", 0, 60, west, east));
        Assert.Equal(Objection.None, Judge(Limits with { MinAngle = 0.5 }, "snap", 110, 85));
        Assert.Equal(Objection.Degree, Judge(Limits with { MinAngle = 0.5, MaxDegree = 3 }, "snap", 110, 85));
    }

    [Fact]
    public void Distributions_are_discrete_or_continuous_and_keep_their_weights()
    {
        var (random, peaks) = (new SeededRandom(1, "peaks"), new Weighted<Peak>([(new Peak(10, 0), 1), (new Peak(100, 20), 3)]));
        double[] draws = [.. Enumerable.Range(0, 20_000).Select(_ => peaks.Draw(random).Draw(random))];
        Assert.Equal(0.25, draws.Share(draw => draw == 10), 0.01);
        Assert.Equal(0.75, draws.Share(draw => draw is > 80 and < 120), 0.01);
        Assert.Equal(0.75 * 0.75, draws.Share(draw => draw is > 90 and < 110), 0.01);
    }

    [Theory]
    [InlineData(0, 135)]
    [InlineData(90, 76)]
    [InlineData(-90, 76)]
    [InlineData(180, 135)]
    [InlineData(45, 105.5)]
    [InlineData(150, 115.333)]
    public void A_length_follows_from_the_angle(double degrees, double metres)
    {
        var history = HistoryReader.Read(HistoryReader.Open("european", ""), LandUseModel.Load("western-europe"));
        var grid = history.EraOf(1850).Patterns.Entries.Single(entry => entry.Thing.Name == "tenement-grid").Thing;
        Assert.Equal(metres, grid.LengthAt(double.DegreesToRadians(degrees)).At, 0.001);
    }

    [Fact]
    public void The_index_agrees_with_brute_force_as_streets_are_added_split_and_demolished()
    {
        var (random, found) = (new SeededRandom(1, "index"), new List<HalfEdge>());
        var city = Histories.Start(Histories.Settings(diameter: 1500), Histories.OfOneEra("medieval")).Run();
        var ground = new StreetGround(city.Terrain, city.Model);
        var map = new StreetMap(city.World, ground);
        var plan = map.Plan;
        HalfEdge[] Edges() => [.. plan.Edges.Where(plan.IsStreet)];
        Vec2 Place() => new(random.Between(-900, 900), random.Between(-900, 900));
        for (int round = 0; round < 400; round++)
        {
            HalfEdge[] changed = [Edges()[random.Below(Edges().Length)], Edges()[random.Below(Edges().Length)]];
            var side = round % 2 == 0 ? changed[0] : changed[0].Twin;
            plan.VertexAt(new EdgePoint(side, plan.Start(changed[0]).Toward(plan.End(changed[0]), 0.4)), reach: 0);
            if (round % 3 == 0)
                map.Demolish(changed[1]);

            var (from, to, reach, edges) = (Place(), Place(), random.Between(5, 150), Edges());
            double Distance(HalfEdge edge) => Polyline.DistanceToSegment(from, plan.Start(edge), plan.End(edge));
            Assert.Equal(
                edges.Min(Distance) is var least && least <= reach ? least : -1,
                plan.Nearest(from, reach)?.Point.DistanceTo(from) ?? -1,
                6);

            var ray = Nts.Line([from, to]);
            double first = edges.Select(edge => ray.Intersection(Nts.Line([plan.Start(edge), plan.End(edge)])))
                .Where(met => !met.IsEmpty).Select(met => met.Distance(Nts.Point(from))).DefaultIfEmpty(-1).Min();
            Assert.Equal(first, plan.Cast(from, to)?.Point.DistanceTo(from) ?? -1, 4);

            plan.FindEdges(Bounds.Around(from, reach), found);
            Assert.Equal(edges.Where(edge => Distance(edge) < reach), found.Where(edge => Distance(edge) < reach).Distinct().Order());
        }

        var again = new StreetMap(city.World, ground).Plan;
        Assert.All(Edges(), edge => Assert.Equal(
            (plan.Next(edge), plan.Next(edge.Twin), plan.Direction(edge), plan.Arriving(plan.To(edge))),
            (again.Next(edge), again.Next(edge.Twin), again.Direction(edge), again.Arriving(again.To(edge)))));
    }

    private static Draft? Propose(string kind, double x, double y)
    {
        var (map, at) = Histories.Drawn([Stem, .. Beyond]);
        return new StreetProposals(map).Make(Enum.Parse<Proposal>(kind, true), at(0, 0), new Vec2(x, y), extension: 1.5, snapRadius: 20);
    }

    private static Objection Judge(string kind, double x, double y, params Vec2[][] more) => Judge(Limits, kind, x, y, more);

    private static Objection Judge(StreetLimits limits, string kind, double x, double y, params Vec2[][] more)
    {
        var (map, at) = Histories.Drawn([Stem, .. Beyond, .. more]);
        var draft = new StreetProposals(map).Make(Enum.Parse<Proposal>(kind, true), at(0, 0), new Vec2(x, y), 1.5, 20);
        return new StreetConditions(map).Judge(draft.Value, limits);
    }
}
