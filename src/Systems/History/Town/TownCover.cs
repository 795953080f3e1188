namespace Cityloom.Systems;

/// <summary>
/// The year in which each place became town: a disc around each crossing that has grown, and the ground that the city had.
/// </summary>
internal sealed class TownCover
{
    public const int Country = int.MaxValue;

    /// <summary>The least radius that becomes town around a crossing, in metres. From 30 to 100.</summary>
    public const double LeastReach = 55;

    /// <summary>The largest side of a cell, in metres. From 10 to 50.</summary>
    private const double CoarsestCellMetres = 25;

    /// <summary>The radius of the blur that smooths the limits, in metres. It closes gaps about twice as wide. From 20 to 100.</summary>
    private const double Closing = 45;

    /// <summary>The share of the ground around a place that is town, where the limits run. From 0.3 to 0.6.</summary>
    private const float LimitsShare = 0.47f;

    /// <summary>How far from new town the limits may change, in metres.</summary>
    private const double GrowthReach = 3 * Closing;

    private readonly GrowingTown town;
    private readonly GridLayout grid;
    private readonly int[] years;

    public TownCover(GrowingTown town)
    {
        this.town = town;
        grid = GridLayout.Within(town.Ground.Bounds, Math.Min(CoarsestCellMetres, town.City.Terrain!.Layout.CellSize));
        years = new int[grid.Count];
        years.AsSpan().Fill(Country);

        if (town.World.First<InheritedGround>() is { } inherited)
        {
            foreach (int[] run in inherited.Runs.Chunk(2))
            {
                for (int cell = run[0]; cell < run[1]; cell++)
                    Mark(cell, town.Record.FirstYear - 1);
            }
        }
        else
        {
            // Ground that was drawn before the first road is still to be settled.
            town.World.Create(new InheritedGround([]));
            if (town.World.Count<Road>() > 0)
                Inherit(_ => true);
        }

        foreach (var crossing in town.World.All<Crossing>().Where(crossing => crossing.Reach > 0))
            Stamp(crossing);
    }

    /// <summary>The square metres of open ground that are town.</summary>
    public double Area => Cells * grid.CellSize * grid.CellSize;

    private int Cells { get; set; }

    public int YearAt(Vec2 place) => years[grid.CellAt(place)];

    /// <summary>The year of a place, or if the limits only close over it, the earliest of the town around it.</summary>
    public int? YearNear(Vec2 place)
    {
        if (Covers(place))
            return YearAt(place);
        int year = grid.CellsIn(Bounds.Around(place, 2 * Closing)).Select(cell => years[cell.Cell]).Append(Country).Min();
        return year == Country ? null : year;
    }

    public bool Covers(Vec2 place) => YearAt(place) != Country;

    /// <summary>The share of the places on a circle that are town.</summary>
    public double ShareAround(Vec2 place, double radius)
    {
        const double Diagonal = 0.7071;
        ReadOnlySpan<Vec2> ways = [new(1, 0), new(Diagonal, Diagonal), new(0, 1), new(-Diagonal, Diagonal)];
        int covered = 0;
        foreach (var way in ways)
            covered += (Covers(place + way * radius) ? 1 : 0) + (Covers(place - way * radius) ? 1 : 0);
        return covered / (2.0 * ways.Length);
    }

    /// <summary>Counts as town from the start those places of the city's ground that a filter accepts.</summary>
    public void Inherit(Func<Vec2, bool> accepts)
    {
        int before = town.Record.FirstYear - 1;
        bool[] inCity = town.City.Ground is { } ground ? new ShapeIndex(ground.Rings).Rasterise(grid) : [];
        for (int cell = 0; cell < inCity.Length; cell++)
        {
            if (inCity[cell] && years[cell] == Country && accepts(grid.CentreOf(cell)))
                Mark(cell, before);
        }

        bool IsInherited(int cell) => cell >= 0 && cell < years.Length && years[cell] == before;
        int[] runs = [.. Enumerable.Range(0, years.Length + 1).Where(cell => IsInherited(cell) != IsInherited(cell - 1))];
        town.World.Set(town.World.Having<InheritedGround>()[0], new InheritedGround(runs));
    }

    /// <summary>Makes town of a disc around a crossing, with a radius in metres, unless it has done so before.</summary>
    public void Settle(Vertex vertex, double reach)
    {
        ref var crossing = ref town.Map.CrossingAt(vertex);
        if (crossing.Reach > 0)
            return;
        crossing.Year = town.Year;
        crossing.Reach = (float)reach;
        Stamp(crossing);
    }

    /// <summary>The ground that this growth has made town, with a smooth edge.</summary>
    public Shape Outline()
    {
        int first = town.Record.FirstYear;
        float[] covered = Array.ConvertAll(years, year => year == Country ? 0f : 1f);
        float[] share = Blur.Within(grid, Blur.Within(grid, covered, Closing), Closing / 2);

        // Far from any new street, the limits that the city had stay as they are.
        float[] grown = Blur.Within(grid, Array.ConvertAll(years, year => year == Country || year < first ? 0f : 1f), GrowthReach);
        for (int cell = 0; cell < share.Length; cell++)
            share[cell] = grown[cell] > 1e-3 ? share[cell] : 0;
        return Shape.Above(grid, share, LimitsShare);
    }

    private void Stamp(in Crossing crossing)
    {
        var box = Bounds.Around(crossing.Point, crossing.Reach);
        int north = grid.RowAt(box.North);
        int east = grid.ColumnAt(box.East);
        for (int row = grid.RowAt(box.South); row <= north; row++)
        {
            for (int column = grid.ColumnAt(box.West); column <= east; column++)
            {
                if ((grid.CentreOf(column, row) - crossing.Point).LengthSquared <= crossing.Reach * crossing.Reach)
                    Mark(row * grid.Columns + column, crossing.Year);
            }
        }
    }

    private void Mark(int cell, int year)
    {
        Cells += years[cell] == Country && town.Ground.IsOpen(grid.CentreOf(cell)) ? 1 : 0;
        years[cell] = Math.Min(years[cell], year);
    }
}
