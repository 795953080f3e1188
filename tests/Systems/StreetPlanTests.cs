namespace Cityloom.Tests;

/// <summary>Each test starts from a square of local streets with sides of 100 m, drawn anticlockwise from the origin.</summary>
public class StreetPlanTests
{
    private readonly StreetPlan plan = new(Bounds.Around(default, 500), expectedEdges: 1);
    private readonly HalfEdge south;
    private readonly HalfEdge east;
    private readonly HalfEdge north;
    private readonly HalfEdge west;

    public StreetPlanTests()
    {
        Vertex[] corners = Array.ConvertAll(new Bounds(0, 0, 100, 100).Corners(), plan.AddVertex);
        south = plan.Connect(corners[0], corners[1], Way.Local);
        east = plan.Connect(corners[1], corners[2], Way.Local);
        north = plan.Connect(corners[2], corners[3], Way.Local);
        west = plan.Connect(corners[3], corners[0], Way.Local);
    }

    [Fact]
    public void The_walk_round_a_face_keeps_it_on_the_left()
    {
        Assert.Equal([south, east, north, west], Walk(south));
        Assert.Equal([south.Twin, west.Twin, north.Twin, east.Twin], Walk(south.Twin));
    }

    [Fact]
    public void A_street_across_a_face_makes_two_and_its_removal_one_again()
    {
        HalfEdge across = Across(30, Way.Local);
        Assert.Equal(3000, AreaBeside(across));
        Assert.Equal(7000, AreaBeside(across.Twin));

        plan.Remove(across);
        Assert.Equal(10_000, AreaBeside(south));
        Assert.Equal(east, plan.Cast(new(10, 50), new(200, 50))?.Edge);
    }

    [Fact]
    public void A_split_edge_keeps_its_start_and_a_listener_hears_of_the_rest()
    {
        List<(HalfEdge Added, HalfEdge SplitFrom)> heard = [];
        plan.EdgeAdded = (added, splitFrom) => heard.Add((added, splitFrom));
        Vertex middle = plan.VertexAt(new EdgePoint(south, new(30, 0)), reach: 1);

        HalfEdge rest = plan.Next(south);
        Assert.Equal([(rest, south)], heard);
        Assert.Equal(middle, plan.To(south));
        Assert.Equal((30, 70), (plan.Length(south), plan.Length(rest)));
        Assert.Equal(east, plan.Next(rest));
        Assert.Equal(rest, plan.Cast(new(60, 50), new(60, -50))?.Edge);
    }

    [Fact]
    public void A_spot_within_reach_of_a_vertex_splits_nothing()
    {
        Assert.Equal(plan.To(south), plan.VertexAt(new EdgePoint(south, new(99, 0)), reach: 1));
        Assert.Equal(4, plan.EdgeCount);
    }

    [Fact]
    public void Joining_two_vertices_again_can_only_raise_their_edge()
    {
        Assert.Equal(south.Twin, plan.Connect(plan.To(south), plan.From(south), Way.Arterial));
        plan.Connect(plan.From(south), plan.To(south), Way.Border);
        Assert.Equal(Way.Arterial, plan.WayOf(south));
        Assert.Equal(4, plan.EdgeCount);
    }

    [Fact]
    public void A_ray_meets_the_nearest_edge_from_its_own_side_but_not_the_one_that_it_starts_on()
    {
        Assert.Equal(new EdgePoint(west.Twin, new(0, 40)), plan.Cast(new(-100, 40), new(300, 40)));
        Assert.Equal(new EdgePoint(east, new(100, 40)), plan.Cast(new(0, 40), new(200, 40)));
        Assert.Null(plan.Cast(new(0, 40), new(99, 40)));
    }

    [Fact]
    public void A_ray_aimed_at_a_corner_meets_the_older_of_its_edges() =>
        Assert.Equal(new EdgePoint(east, new(100, 100)), plan.Cast(new(50, 50), new(150, 150)));

    [Fact]
    public void The_nearest_place_is_found_only_within_reach()
    {
        Assert.Equal(new EdgePoint(south, new(25, 0)), plan.Nearest(new(25, 10), 30));
        Assert.Null(plan.Nearest(new(25, 10), 9));
    }

    [Fact]
    public void A_junction_is_sought_along_the_street_and_round_its_corners()
    {
        HalfEdge across = Across(30, Way.Local);
        var spot = new EdgePoint(west, new(0, 20));
        Assert.Equal(plan.From(across), plan.JunctionNear(spot, 50));
        Assert.Equal(Vertex.None, plan.JunctionNear(spot, 49));
        Assert.Equal(HalfEdge.None, plan.Onward(south));
    }

    [Fact]
    public void A_border_makes_no_junction()
    {
        HalfEdge across = Across(30, Way.Border);
        Assert.Equal(2, plan.StreetsAt(plan.From(across)));
        Assert.Equal(plan.Next(across.Twin), plan.Onward(south));
        Assert.Equal(Vertex.None, plan.JunctionNear(new EdgePoint(south, new(29, 0)), 50));
    }

    /// <summary>Draws an edge from the south side to the north side.</summary>
    private HalfEdge Across(double x, Way way) =>
        plan.Connect(plan.VertexAt(new EdgePoint(south, new(x, 0)), 1), plan.VertexAt(new EdgePoint(north, new(x, 100)), 1), way);

    private List<HalfEdge> Walk(HalfEdge first)
    {
        List<HalfEdge> walk = [first];
        while (plan.Next(walk[^1]) != first)
            walk.Add(plan.Next(walk[^1]));
        return walk;
    }

    private double AreaBeside(HalfEdge edge) => Walk(edge).Sum(side => plan.Start(side).Cross(plan.End(side))) / 2;
}
