namespace Cityloom.Systems;

/// <summary>What the terrain allows an edit.</summary>
internal sealed class Site
{
    private const int SmoothingRounds = 24;

    private readonly CityLayout city;
    private readonly float[] room;
    private readonly Dictionary<RoadClass, GradedRoute> gradedRoutes = [];

    public Site(CityLayout city)
    {
        this.city = city;
        Terrain = city.Terrain ?? throw NoTerrain();
        room = BuildingRoom.Of(Terrain, city.Model.Limits, Passability.Of(Terrain, city.Model.Limits));
    }

    public TerrainGrid Terrain { get; }

    public Bounds Bounds => Terrain.Layout.Bounds;

    /// <summary>The outlines of the buildable ground.</summary>
    public List<Vec2[]> Rings => field ??= Contours.Above(Terrain.Layout, room, 0);

    private StreetGround Ground => field ??= new StreetGround(Terrain, city.Model);

    public static InvalidOperationException NoTerrain() => new("A city can be edited once it has its terrain. Take a step first.");

    public bool IsBuildable(Vec2 place) => Bounds.Contains(place) && Terrain.Layout.Interpolate(room, place) > 0;

    /// <summary>The cheapest way if it keeps to the rank's gradient, or else one that does, or failing that the cheapest.</summary>
    public Vec2[]? FindRoute(Vec2 from, Vec2 to, RoadClass rank, Func<Vec2, double>? toll)
    {
        var cheapest = FindCheapest(from, to, rank, toll);
        if (cheapest is null || rank == RoadClass.Highway || Ground.KeepsGradient(cheapest, (Way)rank))
            return cheapest;
        if (!gradedRoutes.TryGetValue(rank, out var graded))
            gradedRoutes[rank] = graded = new GradedRoute(Terrain, city.Model, Ground, rank);
        return graded.Find(from, to, toll) ?? cheapest;
    }

    private Vec2[]? FindCheapest(Vec2 from, Vec2 to, RoadClass rank, Func<Vec2, double>? toll)
    {
        var finder = new PathFinder(Terrain, PathCosts.For(city.Model, rank));
        if (!Bounds.Contains(from) || !Bounds.Contains(to) || finder.Find(from, to, toll) is not { } path)
            return null;
        path = Polyline.Resample(path, finder.Step / 2);
        PathSmoother.Smooth(path, closed: false, SmoothingRounds, Terrain);
        return path;
    }
}
