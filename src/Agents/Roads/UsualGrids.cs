namespace Cityloom.Agents;

/// <summary>
/// The grids where none is painted: one for each neighbourhood, which is the land nearest to one of some scattered points.
/// </summary>
internal sealed class UsualGrids(AgentSettings settings, long seed)
{
    private const double NeighbourhoodMetres = 800;

    private readonly Dictionary<(int, int), (Vec2 Middle, StreetGrid Grid)> known = [];
    private readonly Vec2 bearing = Vec2.FromAngle(new SeededRandom(seed, "bearing").Between(-0.5, 0.5));

    public StreetGrid At(Vec2 place)
    {
        int column = (int)Math.Round(place.X / NeighbourhoodMetres), row = (int)Math.Round(place.Y / NeighbourhoodMetres);
        var nearest = Neighbourhood(column, row);
        foreach (var (x, y) in Land.Directions)
        {
            if (Neighbourhood(column + x, row + y) is var other && other.Middle.DistanceTo(place) < nearest.Middle.DistanceTo(place))
                nearest = other;
        }
        return nearest.Grid;
    }

    private (Vec2 Middle, StreetGrid Grid) Neighbourhood(int column, int row)
    {
        if (known.TryGetValue((column, row), out var found))
            return found;

        var random = new SeededRandom(seed, FormattableString.Invariant($"neighbourhood {column} {row}"));
        var middle = new Vec2(column + random.Between(-0.4, 0.4), row + random.Between(-0.4, 0.4)) * NeighbourhoodMetres;
        bool isFirst = (column, row) == (0, 0);
        var grid = settings.Streets switch
        {
            "grid" => new StreetGrid(new Vec2(168, 84), random.Chance(0.3) ? bearing.Left : bearing, default, settings.RoadDensity),
            "mixed" when !isFirst && random.Chance(0.55) => new StreetGrid(
                new Vec2(random.Between(120, 190), random.Between(74, 90)),
                middle.Unit.Turned(random.Between(-0.3, 0.3) + random.Below(2) * Math.PI / 2),
                random.Chance(0.5) ? default : new Vec2(24, 0),
                settings.RoadDensity),
            _ => StreetGrid.Organic(settings.RoadDensity),
        };
        return known[(column, row)] = (isFirst ? default : middle, grid);
    }
}
