namespace Cityloom.Tests;

/// <summary>Each test starts from a strip of 4,000 by 100 m, whose long sides are one edge each, and a street far from it.</summary>
public class PlanExcerptTests
{
    private static readonly Bounds Map = Bounds.Around(default, 5000);

    private readonly StreetPlan whole = new(Map, expectedEdges: 1);
    private readonly HalfEdge far;
    private readonly HalfEdge south;
    private readonly PlanExcerpt excerpt;

    public PlanExcerptTests()
    {
        far = whole.Connect(whole.AddVertex(new(0, 3000)), whole.AddVertex(new(500, 3000)), Way.Local);
        Vertex[] corners = Array.ConvertAll(new Bounds(0, 0, 4000, 100).Corners(), whole.AddVertex);
        HalfEdge[] sides = [.. corners.Select((corner, i) => whole.Connect(corner, corners[(i + 1) % 4], Way.Arterial))];
        south = sides[0];
        excerpt = new PlanExcerpt(whole, Map);
    }

    [Fact]
    public void An_excerpt_has_the_faces_of_the_edges_that_it_was_given_and_no_other_edge()
    {
        excerpt.Load([.. whole.HalfEdges.Where(edge => edge.Forward != far)]);
        Assert.Equal(4, excerpt.Plan.EdgeCount);
        Assert.Equal(HalfEdge.None, excerpt.CopyOf(far));
        Assert.Equal(400_000, new Face(excerpt.Plan).AreaBeside(excerpt.CopyOf(south), out _));
    }

    [Fact]
    public void The_whole_plan_changes_only_when_the_changes_are_applied_and_its_listener_hears_of_each()
    {
        var changes = CutAt(1000);
        Assert.Equal(5, whole.EdgeCount);

        List<HalfEdge> splitFrom = [];
        whole.EdgeAdded = (_, from) => splitFrom.Add(from);
        PlanChanges.Apply([changes], whole, threads: 1);
        Assert.Equal([south, new HalfEdge(6), HalfEdge.None], splitFrom);
        Assert.Equal(100_000, AreaAt(500));
        Assert.Equal(300_000, AreaAt(1500));
    }

    [Theory]
    [InlineData(1000, 3500)]
    [InlineData(3500, 1000)]
    public void Two_excerpts_may_split_the_same_long_edge(double first, double second)
    {
        PlanChanges.Apply([CutAt(first), CutAt(second)], whole, threads: 2);
        Assert.Equal([100_000, 250_000, 50_000], new[] { AreaAt(500), AreaAt(2000), AreaAt(3900) });
    }

    /// <summary>The changes of an excerpt in which a street crosses the strip.</summary>
    private PlanChanges CutAt(double x)
    {
        excerpt.Load([.. whole.Edges.Skip(1)]);
        var plan = excerpt.Plan;
        plan.Connect(plan.Anchor(new(x, 0)), plan.Anchor(new(x, 100)), Way.Local);
        return excerpt.Changes();
    }

    private double AreaAt(double x) => new Face(whole).AreaBeside(whole.Cast(new(x, 50), new(x, -50)).Value.Edge, out _);
}
