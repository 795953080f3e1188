namespace Cityloom.Systems;

/// <summary>What the terrain allows an edit.</summary>
internal sealed class Site
{
    private const int SmoothingRounds = 24;

    private readonly CityLayout city;
    private readonly float[] room;

    public Site(CityLayout city)
    {
        this.city = city;
        Terrain = city.Terrain ?? throw new InvalidOperationException("A city can be edited once it has its terrain. Take a step first.");
        room = BuildingRoom.Of(Terrain, city.Model.Limits, Passability.Of(Terrain, city.Model.Limits));
    }

    public TerrainGrid Terrain { get; }

    public Bounds Bounds => Terrain.Layout.Bounds;

    /// <summary>The outlines of the buildable ground.</summary>
    public List<Vec2[]> Rings => field ??= Contours.Above(Terrain.Layout, room, 0);

    public bool IsBuildable(Vec2 place) => Bounds.Contains(place) && Terrain.Layout.Interpolate(room, place) > 0;

    public Vec2[]? FindRoute(Vec2 from, Vec2 to, RoadClass rank, Func<Vec2, double>? toll)
    {
        var finder = new PathFinder(Terrain, PathCosts.For(city.Model, rank));
        if (!Bounds.Contains(from) || !Bounds.Contains(to) || finder.Find(from, to, toll) is not { } path)
            return null;
        path = Polyline.Resample(path, finder.Step / 2);
        PathSmoother.Smooth(path, closed: false, SmoothingRounds, Terrain);
        return path;
    }
}
