namespace Cityloom.Systems;

/// <summary>Designs the buildings of one lot after another, and gathers them.</summary>
internal sealed class Builder(CityLayout city, int expectedBuildings)
{
    /// <summary>A steeple is this many times as high as its nave. From 1.5 to 4.</summary>
    private const double Steeple = 2.4;

    /// <summary>The share of a building's tallness that is drawn for it alone; the rest is drawn for its block. From 0 to 1.</summary>
    private const double Whim = 0.45;

    /// <summary>The least random factor on the height that a building's floors give it. From 0.9 to 1.</summary>
    private const double LeastHeightFactor = 0.96;

    /// <summary>The greatest such factor. From 1 to 1.3.</summary>
    private const double MostHeightFactor = 1.1;

    /// <summary>
    /// The limit on a tower's tallness at the centre. It falls by 1 to the core's edge, and counts up to 1. From 1 to 1.5.
    /// </summary>
    private const double CentreTallness = 1.2;

    /// <summary>The least that this limit falls to. From 0 to 1.</summary>
    private const double OuterTallness = 0.3;

    /// <summary>In a smaller city towers are lower in proportion, in metres. From 3,000 to 15,000.</summary>
    private const double TowerCityDiameter = 6000;

    /// <summary>The greatest side of a steeple, as a share of its church's depth from the street. From 0.2 to 0.45.</summary>
    private const double SteepleShareOfDepth = 0.34;

    /// <summary>The same, as a share of the church's width along the street. From 0.1 to 0.3.</summary>
    private const double SteepleShareOfWidth = 0.2;

    /// <summary>The greatest height of a nave, as a share of the church's depth. From 0.5 to 1.2.</summary>
    private const double NaveHeightShare = 0.8;

    private readonly SeededRandom stream = new(city.Settings.Seed, "buildings");
    private readonly SeededRandom random = new(city.Settings.Seed, "buildings");
    private double styleRoll;

    private Footprints Footprints => field ??= new Footprints(random);

    public List<Building> Buildings { get; } = new(expectedBuildings);

    public List<Outline> Outlines { get; } = new(expectedBuildings);

    /// <summary>Turns to the block of the next lots.</summary>
    public void StartBlock(Polygon block) => styleRoll = stream.At(PlaceKeys.OfBlock(block)).NextDouble();

    /// <param name="lot">The lot, which gets its residents.</param>
    /// <param name="outline">Its corners.</param>
    /// <param name="tallness">From 0 to 1 within its kind's floors; null to leave it to chance.</param>
    public void BuildOn(ref Lot lot, Vec2[] outline, double? tallness = null)
    {
        var kind = city.Model.LotKinds[lot.Kind.Index];
        if (kind.Form == BuildingForm.Open)
            return;
        random.RestartAt(stream, PlaceKeys.OfLot(outline));
        Footprints.StartLot(outline);
        tallness ??= kind.Form == BuildingForm.Tower ? TowerTallness(outline[0]) : Whim * random.NextDouble() + (1 - Whim) * styleRoll;
        int floors = (int)Math.Clamp(kind.Floors.Low + tallness.Value * (kind.Floors.Length + 1), kind.Floors.Low, kind.Floors.High);
        double floorSpace = floors * Build(lot, kind, floors, floors * kind.Storey * random.Between(LeastHeightFactor, MostHeightFactor));
        if (floorSpace > 0 && city.Model[lot.Use].Category == "residential")
            lot.Population = Math.Max(1, (int)(floorSpace / kind.FloorPerPerson + random.NextDouble()));
    }

    /// <summary>Few towers are tall, those mostly in the middle of the core, and none in a small town.</summary>
    private double TowerTallness(Vec2 point) =>
        Math.Pow(random.NextDouble(), 2) * Math.Clamp(CentreTallness - point.Length / (city.CoreDiameter / 2), OuterTallness, 1)
        * Math.Min(1, city.Settings.Diameter / TowerCityDiameter);

    /// <returns>The ground that it covers, in square metres.</returns>
    private double Build(in Lot lot, LotKind kind, int floors, double height)
    {
        var frame = Footprints.Frame;
        switch (kind.Form)
        {
            case BuildingForm.Attached:
                return Add(lot, frame, Footprints.Attached(kind, lot.IsCorner), floors, height);
            case BuildingForm.Court:
                return Footprints.Box(kind) is { } court ? Add(lot, frame, FootprintShapes.Court(court), floors, height) : 0;
            case BuildingForm.Church:
                if (Footprints.Box(kind) is not { } box)
                    return 0;
                double side = Math.Min(SteepleShareOfDepth * box.Height, SteepleShareOfWidth * box.Width);
                var tower = Bounds.Around(new Vec2(box.West + side / 2, box.Centre.Y), side / 2);
                height = Math.Min(height, NaveHeightShare * box.Height);
                return Add(lot, frame, FootprintShapes.Cross(box with { West = tower.East + 2 * Convex.Clearance }), floors, height)
                    + Add(lot, frame, tower.Corners(), floors, Steeple * height);
            default:
                return Add(lot, frame, Footprints.Detached(kind), floors, height);
        }
    }

    private double Add(in Lot lot, Frame frame, ReadOnlySpan<Vec2> footprint, int floors, double height)
    {
        if (footprint.IsEmpty)
            return 0;
        Buildings.Add(new Building(Buildings.Count, lot.Id, lot.Use, floors, (float)Math.Round(height, 1)));
        Outlines.Add(new Outline(frame.ToWorld(footprint)));
        return Ring.SignedArea(footprint);
    }
}
