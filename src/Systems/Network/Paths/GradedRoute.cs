namespace Cityloom.Systems;

/// <summary>Finds a road between any two places that keeps to its rank's gradient, with round hairpins where it must climb.</summary>
internal sealed class GradedRoute
{
    /// <summary>A metre costs double at this share of the steepest gradient, from 0.3 to 0.8. The rest is left for the hairpins.</summary>
    private const double EasyShare = 0.5;

    private readonly StreetGround ground;
    private readonly Way way;
    private readonly PathFinder finder;

    public GradedRoute(TerrainGrid terrain, LandUseModel model, StreetGround ground, RoadClass rank)
    {
        this.ground = ground;
        way = (Way)rank;
        double steepest = model.Roads.GradientOf(rank);
        finder = new PathFinder(terrain, PathCosts.For(model, rank).Within(ground, steepest) with { Gradient = EasyShare * steepest });
    }

    /// <summary>The road, or null if the ground or the toll bars every way.</summary>
    public Vec2[]? Find(Vec2 from, Vec2 to, Func<Vec2, double>? toll)
    {
        var path = finder.Find(new TwoEnds([from, to], Allows, toll), TwoEnds.Start, TwoEnds.Goal, double.MaxValue);
        if (path is null)
            return null;
        return new Hairpins(ground, way).Round([.. CornerCutter.Smooth(path, thinnings: 1, Allows)]);
    }

    private bool Allows(Vec2 from, Vec2 to) => ground.Allows(from, to, way);

    /// <summary>A network of two vertices and no roads, by which a path starts and ends between lattice points.</summary>
    private sealed class TwoEnds(Vec2[] ends, Func<Vec2, Vec2, bool> allows, Func<Vec2, double>? toll) : IPathNetwork
    {
        public static Vertex Start => new(0);

        public static Vertex Goal => new(1);

        public int VertexCount => ends.Length;

        public double LeastRate => 1;

        public bool MayLeave => true;

        public Vec2 PointOf(Vertex vertex) => ends[vertex.Index];

        public void FindWays(Vertex vertex, Vec2 before, List<(Vertex Vertex, double Cost)> ways) => ways.Clear();

        public void FindVertices(Vec2 place, double reach, List<Vertex> vertices)
        {
            vertices.Clear();
            if (PointOf(Goal).DistanceTo(place) <= reach)
                vertices.Add(Goal);
        }

        public double CostOfJoining(Vertex vertex, Vec2 place) =>
            allows(PointOf(vertex), place) ? PointOf(vertex).DistanceTo(place) : double.PositiveInfinity;

        public double TollAt(Vec2 place) => toll?.Invoke(place) ?? 0;
    }
}
