namespace Cityloom.Render;

/// <summary>What the layers of one map are drawn from. Whatever several of them need is read from the world once.</summary>
internal sealed class MapContent
{
    public MapContent(CityLayout city, TerrainGrid terrain, Decision? decision, Shading? shading)
    {
        City = city;
        Terrain = terrain;
        Decision = decision;
        Shading = shading;
        Districts = World.All<District, Shape>();
        Roads = World.All<Road, Centreline>();
        Lots = World.All<Lot, Outline>();
        Buildings = World.All<Building, Outline>();
        Relief = new Lazy<(Picture, Picture)>(() => TerrainMarks.Relief(terrain));

        OfGround = new Fingerprint().Add(terrain.Layout.Bounds).Add<float>(terrain.Heights).Add<TerrainCell>(terrain.Cells);
        OfLots = Lots.Aggregate(
            new Fingerprint().Add(Buildings.Count),
            (print, lot) => print.Add(city.Model[lot.Item1.Use].Colour).Add(lot.Item1.Kind).Add<Vec2>(lot.Item2.Points));
        OfBuildings = Buildings.Aggregate(OfLots, (print, found) => print.Add(found.Item1.Height).Add<Vec2>(found.Item2.Points));
    }

    public CityLayout City { get; }

    public World World => City.World;

    public TerrainGrid Terrain { get; }

    /// <summary>The placement that is being shown, if any.</summary>
    public Decision? Decision { get; }

    /// <summary>The theme's colours; null for land use.</summary>
    public Shading? Shading { get; }

    public List<(District, Shape)> Districts { get; }

    public List<(Road, Centreline)> Roads { get; }

    public List<(Lot, Outline)> Lots { get; }

    public List<(Building, Outline)> Buildings { get; }

    public Lazy<(Picture Cover, Picture Shading)> Relief { get; }

    public Fingerprint OfGround { get; }

    public Fingerprint OfLots { get; }

    public Fingerprint OfBuildings { get; }

    public bool IsTessellated => Districts.Count > 0;

    public bool IsAllocated => World.Count<Allocation>() > 0;
}
