namespace Cityloom.Systems;

/// <summary>Divides blocks into rows of lots, as their districts zone them.</summary>
internal sealed class ZoningDivider(CityLayout city, ZoningPolicy policy) : IBlockDivider
{
    /// <summary>A lot is cut if it has this share of its kind's least area, or else so many square metres.</summary>
    private const double LeastShare = 0.3;

    private const double AlwaysEnough = 700;

    /// <summary>The district of a lot is looked up this many metres behind its front.</summary>
    private const double Behind = 12;

    private readonly SeededRandom stream = new(city.Settings.Seed, "lots");
    private readonly SeededRandom random = new(city.Settings.Seed, "lots");
    private readonly double scale = city.Settings.LotScale ?? 1;
    private Zoning Zoning => field ??= new Zoning(city.Model, policy, random);

    private BlockSides sides = null!;
    private LotCutter cutter = null!;
    private List<CutLot> lots = null!;

    public void Divide(OpenBlock block, List<CutLot> lots)
    {
        this.lots = lots;
        sides = block.Sides;
        cutter = block.Cutter;
        if (sides.Frontages.IsEmpty)
            return;
        random.RestartAt(stream, PlaceKeys.OfBlock(block.Polygon));
        int before = lots.Count;
        foreach (var district in policy.Landmarks?[block.Number] ?? [])
            AddLandmark(district);

        var shell = block.Polygon.Shell;
        if (Zoning.StartBlock(block) is var (use, kind) && lots.Count == before && block.WasEmpty
            && policy.Wanted?.Invoke(Ring.Centroid(shell)) != false)
        {
            int front = Array.IndexOf(shell, sides.Sides[sides.Frontages[0].Sides.Start].From);
            Add([.. shell[front..], .. shell[..front]], use, kind, isCorner: false);
            return;
        }
        foreach (ref readonly var frontage in sides.Frontages)
        {
            var usual = Zoning.Next(frontage.Frame.ToWorld(new Vec2(frontage.Length / 2, Behind)), frontage.Road, isFirst: true).Kind;
            foreach (var stretch in cutter.StartFrontage(frontage, 1.1 * usual.Depth))
                AddRow(frontage, stretch);
        }
    }

    private void AddRow(in Frontage frontage, Interval stretch)
    {
        double rowDepth = random.Between(0.92, 1.08);
        for (double at = stretch.Low, width; stretch.High - at > 1; at += width)
        {
            var zone = Zoning.Next(frontage.Frame.ToWorld(new Vec2(at + 5, Behind)), frontage.Road, isFirst: at == stretch.Low);
            var kind = zone.Kind;

            // What is left of the row is shared among a whole number of lots.
            double left = stretch.High - at, usual = kind.Width.At(0.5) * scale, count = Math.Round(left / usual);
            width = count <= 1 ? left : left / count * kind.Width.Draw(random) / kind.Width.At(0.5);

            // A developer draws one back line for the row; houses that stand on the street came one by one.
            double depth = kind.Depth * (kind.Setback > 0 ? rowDepth : random.Between(0.9, 1.1));
            double leastArea = Math.Min(LeastShare * kind.Width.Low * Math.Min(scale, 1) * kind.Depth, AlwaysEnough);
            var front = new Interval(at, at + width);
            bool isVacant = policy.Wanted is not { } wanted ? zone.IsVacant : !wanted(frontage.Frame.ToWorld(new Vec2(front.At(0.5), Behind)));
            if (isVacant || cutter.Cut(front, depth, leastArea, shares: true) is not { } points)
                continue;
            bool isCorner = frontage.IsOnCorner(front);
            Add(points, isCorner ? Zoning.OnCorner(zone) : zone.Use, kind, isCorner);
        }
    }

    /// <summary>It takes the frontage nearest its district's site on which it fits whole, or else nearly, or else at all.</summary>
    private void AddLandmark(Neighbourhood district)
    {
        var kind = district.Fabric.Landmark!;
        double width = kind.Width.Draw(random);
        double Remoteness(Frontage frontage) =>
            Polyline.DistanceToSegment(district.Site, frontage.Frame.Origin, frontage.Frame.ToWorld(new Vec2(frontage.Length, 0)));
        var nearest = sides.Frontages.ToArray().OrderBy(Remoteness).ToList();
        foreach (double share in (ReadOnlySpan<double>)[0.8, 0.5, 0.2, 0.02])
        {
            foreach (var frontage in nearest)
            {
                foreach (var (low, high) in cutter.StartFrontage(frontage, kind.Depth))
                {
                    // It does not leave a scrap of frontage beside it that no lot could use.
                    double from = Math.Max(low, Math.Min(frontage.Frame.ToLocal(district.Site).X - width / 2, high - width));
                    double to = from + width;
                    var front = new Interval(from - low < 10 ? low : from, high - to < 10 ? high : to);
                    double leastFront = Math.Min(share * kind.Width.Low, 0.6 * width), leastArea = share * kind.Width.Low * kind.Depth;
                    if (front.Length < leastFront || cutter.Cut(front, kind.Depth, leastArea, shares: false) is not { } points)
                        continue;
                    Add(points, district.Use, kind, isCorner: false);
                    return;
                }
            }
        }
    }

    private void Add(Vec2[] points, LandUse use, LotKind kind, bool isCorner) => lots.Add(new CutLot(points, use.Id, kind.Id, isCorner));
}
