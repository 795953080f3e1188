namespace Cityloom.Tests;

/// <summary>Each test cuts a level face of 400 by 100 m from south to north. Blocks are 60 by 100 m, and the best cut is 100 m.</summary>
public class CutJudgeTests
{
    private const int Digits = 9;

    private static readonly CityLayout Plain = Cities.Make(new CitySettings { Terrain = "flat", Diameter = 1000, Until = "terrain" });

    private static readonly CutWeights Weights = new(
        Imbalance: 1, Length: 2, Unpaved: 3, Narrowness: 4, Skew: 5, DeadEnd: 6, FromJunction: 7, ToJunction: 8);

    private static readonly CutRequest Request = new(
        new StreetPattern { Name = "test", Width = 60, Length = 100, Through = 0.5, DeadEnds = 0.25 },
        Width: 60, BlockArea: 6000, Way.Local, FaceSize: 200, BestLength: 0.5);

    private readonly StreetPlan plan = new(Bounds.Around(default, 500), expectedEdges: 10);
    private readonly Cut cut = new();

    public CutJudgeTests()
    {
        Vertex[] corners = Array.ConvertAll(new Bounds(0, 0, 400, 100).Corners(), plan.AddVertex);
        for (int i = 0; i < corners.Length; i++)
            plan.Connect(corners[i], corners[(i + 1) % corners.Length], Way.Local);
    }

    [Fact]
    public void A_square_cut_through_the_middle_has_no_fault() => Assert.Equal(0, Judge(200, 200), Digits);

    [Fact]
    public void Unequal_parts_cost_the_square_of_their_difference() => Assert.Equal(0.5 * 0.5, Judge(100, 100), Digits);

    [Fact]
    public void A_slanting_cut_pays_for_its_length_its_angles_and_the_wedges_beside_it()
    {
        // It is 125 m long, and meets each side at an angle whose cosine is 0.6.
        // Two of its three probes have 250 / 9 m of room on one side, where they want 51 m.
        double narrowness = 2 * (1 - 250 / 9.0 / 51) / 3;
        Assert.Equal(2 * 25 / 200.0 + 2 * 5 * 0.6 * 0.6 + 4 * narrowness, Judge(162.5, 237.5), Digits);
    }

    [Fact]
    public void A_cut_near_another_street_pays_for_the_missing_room()
    {
        // It wants 51 m, and has two thirds of that.
        Assert.Equal(0.83 * 0.83 + 4 / 3.0, Judge(34, 34), Digits);
    }

    [Fact]
    public void A_street_that_stops_short_pays_for_the_rest_and_for_its_dead_end() =>
        Assert.Equal(3 * 0.4 + 6 * 0.5, Judge(200, 200, paved: 60), Digits);

    [Fact]
    public void A_junction_at_either_end_is_a_merit()
    {
        AddSideStreet(new(200, 0), new(200, -50));
        Assert.Equal(-7 * 0.5, Judge(200, 200), Digits);
        AddSideStreet(new(200, 100), new(200, 150));
        Assert.Equal(-7 * 0.5 - 8 * 0.5, Judge(200, 200), Digits);
    }

    [Theory]
    [InlineData(215, 215)]
    [InlineData(217, 200)]
    public void A_cut_is_bent_to_a_junction_within_16_metres(double junction, double end)
    {
        AddSideStreet(new(junction, 100), new(junction, 150));
        Assert.NotEqual(CutJudge.Refused, Judge(200, 200));
        Assert.Equal(new Vec2(end, 100), cut.Points[^1]);
    }

    [Theory]
    [InlineData(25, 25, 100)]
    [InlineData(130, 270, 200)]
    [InlineData(200, 200, 37)]
    public void A_cut_that_is_too_near_too_sharp_or_too_short_is_refused(double from, double to, double paved) =>
        Assert.Equal(CutJudge.Refused, Judge(from, to, paved));

    [Fact]
    public void A_cut_is_refused_once_no_junction_could_make_it_the_best()
    {
        // It has 0.25 faults, and two junctions would earn 7.5.
        Assert.Equal(0.25, Judge(100, 100, toBeat: -7.2), Digits);
        Assert.Equal(CutJudge.Refused, Judge(100, 100, toBeat: -7.3));
    }

    private void AddSideStreet(Vec2 from, Vec2 to) => plan.Connect(plan.Anchor(from), plan.AddVertex(to), Way.Local);

    private double Judge(double southX, double northX, double paved = double.MaxValue, double toBeat = CutJudge.Refused)
    {
        var start = new Vec2(southX, 0);
        var end = new Vec2(northX, 100);
        cut.Begin(new EdgePoint(plan.Nearest(start, 1).Value.Edge, start), Course.Straight);
        cut.Points.Add(end);
        cut.LastEdge = plan.Nearest(end, 1).Value.Edge;
        cut.Length = start.DistanceTo(end);
        cut.Paved = Math.Min(paved, cut.Length);

        var face = new Face(plan);
        face.Load(cut.FirstEdge);
        return new CutJudge(plan, new StreetGround(Plain.Terrain, Plain.Model), face, Weights).Judge(cut, Request, toBeat);
    }
}
