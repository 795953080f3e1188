namespace Cityloom.Systems;

/// <summary>The land that edits have cleared. Each place lies waste for some years, and is then built on again.</summary>
internal sealed class Clearings
{
    /// <summary>The most years that a place lies waste. From 1 to 30.</summary>
    private const int LongestWaste = 6;

    /// <summary>The side of a square that is rebuilt in one year, in metres. From 30 to 200.</summary>
    private const double SiteMetres = 70;

    /// <summary>Ground this near a cleared lot is part of the clearing, in metres. From 0 to 20.</summary>
    private const double Reach = 8;

    private readonly World world;
    private readonly List<Clearing> all = [];
    private readonly BoxIndex boxes;

    public Clearings(CityLayout city, int year)
    {
        world = city.World;
        var chance = new SeededRandom(city.Settings.Seed, "rebuilding");
        foreach (var entity in world.Having<ClearedLand>())
        {
            var (corners, cleared) = world.Get<ClearedLand>(entity);
            int due = cleared + 1 + chance.At(Ring.Centroid(corners).Snapped(SiteMetres)).Below(LongestWaste);
            all.Add(new Clearing(entity, new Outline(corners), due, IsDue: due <= year));
        }

        boxes = new BoxIndex(all.ConvertAll(clearing => (Bounds?)Bounds.Of(clearing.Outline.Points).Grown(Reach)));
    }

    /// <summary>The middles of the lots whose time has come.</summary>
    public IEnumerable<Vec2> Due => all.Where(clearing => clearing.IsDue).Select(clearing => clearing.Outline.Centre);

    /// <summary>Counts as cleared, from a year on, each lot that has lost a building and is not counted yet.</summary>
    public static void AddVacantLots(World world, int year)
    {
        var known = world.All<ClearedLand>().Select(land => land.Corners[0]).ToHashSet();
        foreach (var (_, outline) in world.All<PulledDown, Outline>().Where(lot => !known.Contains(lot.Item2.Points[0])))
            world.Create(new ClearedLand(outline.Points, year));
    }

    /// <summary>The clearing that a place is in, or nearest to within its reach.</summary>
    public Clearing? At(Vec2 place)
    {
        Clearing? nearest = null;
        double least = Reach;
        foreach (int number in boxes.Near(place))
        {
            var outline = all[number].Outline;
            double distance = outline.Contains(place) ? 0 : Ring.DistanceToEdge(outline.Points, place);
            if (distance >= least)
                continue;
            nearest = all[number];
            least = distance;
        }

        return nearest;
    }

    public void ForgetDue() => all.FindAll(clearing => clearing.IsDue).ForEach(clearing => world.Destroy(clearing.Entity));

    /// <summary>A lot that was cleared, and the year in which it is built on again.</summary>
    internal sealed record Clearing(Entity Entity, Outline Outline, int Year, bool IsDue);
}
