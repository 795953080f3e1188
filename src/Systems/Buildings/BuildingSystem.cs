namespace Cityloom.Systems;

/// <summary>Puts on each lot the building of its kind, and houses people by its floor space.</summary>
internal sealed class BuildingSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>A steeple is this many times as high as its nave.</summary>
    private const double Steeple = 2.4;

    /// <summary>The part of a building's floors that is its own whim; the rest it shares with its block.</summary>
    private const double Whim = 0.45;

    private readonly List<Building> buildings = [];
    private readonly List<Outline> outlines = [];

    public override void Update(in int step)
    {
        var random = RandomStream("buildings");
        var footprints = new Footprints(random);
        buildings.Capacity = outlines.Capacity = World.Count<Lot>() * 21 / 20;
        var (block, fashion) = (new BlockId(-1), 0.0);
        World.Query(new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot, ref Outline outline) =>
        {
            var kind = Model.LotKinds[lot.Kind.Index];
            if (kind.Form == BuildingForm.Open)
                return;
            if (lot.Block != block)
                (block, fashion) = (lot.Block, random.NextDouble());
            footprints.StartLot(outline.Points);
            double tallness = kind.Form == BuildingForm.Tower ? TowerTallness(outline.Points[0], random)
                : Whim * random.NextDouble() + (1 - Whim) * fashion;
            int floors = (int)Math.Min(kind.Floors.Low + tallness * (kind.Floors.Length + 1), kind.Floors.High);
            double floorSpace = floors * Build(lot, kind, floors, floors * kind.Storey * random.Between(0.96, 1.1), footprints);
            if (floorSpace > 0 && Model[lot.Use].Category == "residential")
                lot.Population = Math.Max(1, (int)(floorSpace / kind.FloorPerPerson + random.NextDouble()));
        });

        var created = World.CreateMany(buildings.Count, ComponentType.Of<Building>(), ComponentType.Of<Outline>());
        buildings.CopyTo(created.GetSpan<Building>());
        outlines.CopyTo(created.GetSpan<Outline>());
        buildings.Clear();
        outlines.Clear();
        buildings.Capacity = outlines.Capacity = 0;
    }

    /// <summary>Few towers are tall, those mostly in the middle of the core, and none in a small town.</summary>
    private double TowerTallness(Vec2 point, SeededRandom random) =>
        Math.Pow(random.NextDouble(), 2) * Math.Clamp(1.2 - point.Length / (City.CoreDiameter / 2), 0.3, 1)
        * Math.Min(1, City.Settings.Diameter / 6000);

    /// <returns>The ground that it covers, in square metres.</returns>
    private double Build(in Lot lot, LotKind kind, int floors, double height, Footprints footprints)
    {
        var frame = footprints.Frame;
        switch (kind.Form)
        {
            case BuildingForm.Attached:
                return Add(lot, frame, footprints.Attached(kind, lot.IsCorner), floors, height);
            case BuildingForm.Court:
                return footprints.Box(kind) is { } court ? Add(lot, frame, Footprints.Court(court), floors, height) : 0;
            case BuildingForm.Church:
                if (footprints.Box(kind) is not { } box)
                    return 0;
                double side = Math.Min(0.34 * box.Height, 0.2 * box.Width);
                var tower = Bounds.Around(new Vec2(box.West + side / 2, box.Centre.Y), side / 2);
                height = Math.Min(height, 0.8 * box.Height);
                return Add(lot, frame, Footprints.Cross(box with { West = tower.East + 2 * Convex.Clearance }), floors, height)
                    + Add(lot, frame, tower.Corners(), floors, Steeple * height);
            default:
                return Add(lot, frame, footprints.Detached(kind), floors, height);
        }
    }

    private double Add(in Lot lot, Frame frame, ReadOnlySpan<Vec2> plan, int floors, double height)
    {
        if (plan.IsEmpty)
            return 0;
        buildings.Add(new Building(buildings.Count, lot.Id, lot.Use, floors, (float)Math.Round(height, 1)));
        outlines.Add(new Outline(frame.ToWorld(plan)));
        return Ring.SignedArea(plan);
    }
}
