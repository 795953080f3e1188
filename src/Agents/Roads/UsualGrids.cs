namespace Cityloom.Agents;

/// <summary>
/// The grids where none is painted: one for each neighbourhood, which is the land nearest to one of some scattered points.
/// </summary>
internal sealed class UsualGrids(AgentSettings settings, long seed)
{
    /// <summary>The distance between the middles of neighbourhoods. From 400 to 2,000.</summary>
    private const double NeighbourhoodMetres = 800;

    /// <summary>How far a middle may lie from its even place, as a share of that distance. From 0 to 0.5.</summary>
    private const double Jitter = 0.4;

    /// <summary>The most that a town-wide grid is turned from east, in radians. From 0 to π / 4.</summary>
    private const double MostBearing = 0.5;

    /// <summary>The sides of a block in a town-wide grid, in metres. From 48 to 300.</summary>
    private const double BlockLength = 168;
    private const double BlockWidth = 84;

    /// <summary>The chance that a neighbourhood's blocks lie crosswise in a town-wide grid. From 0 to 0.5.</summary>
    private const double CrosswiseChance = 0.3;

    /// <summary>The chance that a neighbourhood of a mixed town has a grid of its own. The central one never has. From 0 to 1.</summary>
    private const double OwnGridChance = 0.55;

    /// <summary>The bounds of the sides of such a grid's blocks, in metres. From 48 to 300.</summary>
    private const double LeastLength = 120, MostLength = 190;
    private const double LeastWidth = 74, MostWidth = 90;

    /// <summary>The most that it is turned from facing the centre, in radians. From 0 to π / 4.</summary>
    private const double MostTurn = 0.3;

    /// <summary>The chance that its cross streets keep strictly to their lines. From 0 to 1.</summary>
    private const double StrictChance = 0.5;

    /// <summary>How far they may stray otherwise, in metres. From 0 to 50.</summary>
    private const double StrayMetres = 24;

    private readonly Dictionary<(int, int), (Vec2 Middle, GridConstraints Grid)> known = [];
    private readonly Vec2 bearing = Vec2.FromAngle(new SeededRandom(seed, "bearing").Between(-MostBearing, MostBearing));

    public GridConstraints At(Vec2 place)
    {
        int column = (int)Math.Round(place.X / NeighbourhoodMetres);
        int row = (int)Math.Round(place.Y / NeighbourhoodMetres);
        var nearest = Neighbourhood(column, row);
        foreach (var (x, y) in Land.Directions)
        {
            var other = Neighbourhood(column + x, row + y);
            if (other.Middle.DistanceTo(place) < nearest.Middle.DistanceTo(place))
                nearest = other;
        }
        return nearest.Grid;
    }

    private (Vec2 Middle, GridConstraints Grid) Neighbourhood(int column, int row)
    {
        if (known.TryGetValue((column, row), out var found))
            return found;

        var random = new SeededRandom(seed, FormattableString.Invariant($"neighbourhood {column} {row}"));
        var middle = new Vec2(column + random.Between(-Jitter, Jitter), row + random.Between(-Jitter, Jitter)) * NeighbourhoodMetres;
        bool isFirst = column == 0 && row == 0;
        var grid = settings.Streets switch
        {
            StreetStyle.Grid => TownWideGrid(random),
            StreetStyle.Mixed when !isFirst && random.Chance(OwnGridChance) => OwnGrid(middle, random),
            _ => GridConstraints.Organic(settings.RoadDensity),
        };
        found = (isFirst ? default : middle, grid);
        known[(column, row)] = found;
        return found;
    }

    private GridConstraints TownWideGrid(SeededRandom random)
    {
        var along = random.Chance(CrosswiseChance) ? bearing.Left : bearing;
        return new GridConstraints(new Vec2(BlockLength, BlockWidth), along, Stray: default, settings.RoadDensity);
    }

    private GridConstraints OwnGrid(Vec2 middle, SeededRandom random)
    {
        var spacing = new Vec2(random.Between(LeastLength, MostLength), random.Between(LeastWidth, MostWidth));
        var along = middle.Unit.Turned(random.Between(-MostTurn, MostTurn) + random.Below(2) * Math.PI / 2);
        var stray = random.Chance(StrictChance) ? default : new Vec2(StrayMetres, 0);
        return new GridConstraints(spacing, along, stray, settings.RoadDensity);
    }
}
