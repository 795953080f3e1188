namespace Cityloom.Systems;

/// <summary>
/// A district, a neighbourhood or a block, as What If? sees it: its factors, and the square metres that each use has of it.
/// </summary>
internal sealed class LandUnit
{
    /// <summary>A unit's density is high or low if it is this share above or below the city's. From 0.1 to 0.5.</summary>
    private const double DensityStep = 0.25;

    public int Number { get; init; }

    /// <summary>The number of the unit that it is part of.</summary>
    public int Region { get; init; }

    public Shape Shape { get; init; }

    public Vec2 Site { get; init; }

    public required double Area { get; init; }

    public HighwayAccess Highway { get; init; }

    public LandValueBand LandValue { get; init; }

    /// <summary>Decides between units that are equally suitable.</summary>
    public double Luck { get; init; }

    /// <summary>The people to a square metre of the whole city.</summary>
    public double UsualDensity { get; init; }

    public List<LandUnit> Neighbours { get; } = [];

    public double[] Land { get; } = new double[LandShares.Count];

    /// <summary>A bit for each use that it has more of than every unit must.</summary>
    public int Uses { get; set; }

    public double People { get; set; }

    public double DraftPeople { get; set; }

    public bool IsPinned { get; set; }

    public Entity Entity { get; set; }

    public double Free => Math.Max(0, Area - Land[0] - Land[1] - Land[2] - Land[3] - Land[4]);

    public LandShares Shares => LandShares.Of(use => 100 * Land[(int)use] / Area);

    public DensityBand Density
    {
        get
        {
            double density = People / Area;
            if (density > (1 + DensityStep) * UsualDensity)
                return DensityBand.High;
            return density >= (1 - DensityStep) * UsualDensity ? DensityBand.Medium : DensityBand.Low;
        }
    }

    public Factors Factors
    {
        get
        {
            int nearby = 0;
            foreach (var neighbour in Neighbours)
                nearby |= neighbour.Uses;
            return new Factors(Highway, LandValue, Density, Uses, nearby);
        }
    }

    /// <summary>A unit for each piece, with the people that the draft has there.</summary>
    public static List<LandUnit> Of(Piece[] pieces, PlanningState state, SeededRandom random)
    {
        var situation = new Situation(state.City);
        var (grid, draft, _) = state.City.World.First<DraftDensity>()!.Value;
        double usual = state.Population / state.City.Ground!.Value.Area;
        List<LandUnit> units = [.. pieces.Select((piece, number) => new LandUnit
        {
            Number = number,
            Region = piece.Region,
            Shape = piece.Shape,
            Site = piece.Shape.Polygons[0].InnerPoint,
            Area = piece.Shape.Area,
            Highway = situation.HighwayOf(piece.Shape.Polygons[0].Shell),
            LandValue = situation.LandValueAt(Ring.Centroid(piece.Shape.Polygons[0].Shell)),
            Luck = random.NextDouble(),
            UsualDensity = usual,
        })];
        foreach (var (unit, piece) in units.Zip(pieces))
        {
            unit.Neighbours.AddRange(piece.Neighbours.Select(number => units[number]));
            var shape = new ShapeIndex(piece.Shape.Rings);
            var cells = grid.CellsIn(shape.Bounds).Where(cell => shape.Contains(cell.Centre)).Select(cell => cell.Cell);
            double perHectare = cells.DefaultIfEmpty(grid.CellAt(unit.Site)).Average(cell => (double)draft[cell]);
            unit.People = perHectare * unit.Area / PlanningState.Hectare;
        }

        return units;
    }

    public Allocation ToAllocation() => new(Shares, People, DraftPeople, IsPinned);

    public void Give(PlannedUse use, double squareMetres, in SizeLimits limits)
    {
        Land[(int)use] += squareMetres;
        Uses |= Land[(int)use] > (limits.Everywhere > 0 ? limits.Least + 1e-6 : 0) * Area ? 1 << (int)use : 0;
    }

    /// <summary>The square metres more that a use may take.</summary>
    public double RoomFor(PlannedUse use, in SizeLimits limits) =>
        IsPinned ? 0 : Math.Max(0, Math.Min(Free, limits.Largest * Area - Land[(int)use]));
}
