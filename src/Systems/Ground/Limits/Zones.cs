namespace Cityloom.Systems;

/// <summary>The city's ground, divided into the core and the outer city.</summary>
internal readonly record struct Zones(Shape Core, Shape Outer)
{
    public const long GroundTag = 1;
    public const long CoreTag = 2;

    public static Zones Of(CityLayout city)
    {
        var overlay = new Overlay(Outlines(city, withCore: true, moreSegments: 0));
        return new Zones(overlay.Where(label => label == (GroundTag | CoreTag)), overlay.Where(label => label == GroundTag));
    }

    /// <summary>The outline of the ground, and of the core if wanted, ready to be overlaid.</summary>
    public static Noder Outlines(CityLayout city, bool withCore, int moreSegments)
    {
        var ground = city.Ground!.Value;
        var core = city.World.First<CoreBoundary>()!.Value.Ring;
        var outlines = Overlay.NewNoder(
            city.Terrain!.Layout.Bounds, 2 * (ground.Rings.Sum(ring => ring.Length) + core.Length) + moreSegments);
        outlines.Threads = city.Threads;
        foreach (var ring in ground.Rings)
            outlines.AddRing(ring, GroundTag);
        if (withCore)
            outlines.AddRing(core, CoreTag);
        return outlines;
    }
}
