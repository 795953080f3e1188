namespace Cityloom.Systems;

/// <summary>Divides blocks into rows of lots, as their districts zone them.</summary>
internal sealed class ZoningDivider(CityLayout city, ZoningPolicy policy) : IBlockDivider
{
    /// <summary>A lot is cut if it has this share of its kind's least area. From 0.1 to 0.8.</summary>
    private const double LeastShare = 0.3;

    /// <summary>A lot of this area is cut whatever its kind, in square metres. From 300 to 2,000.</summary>
    private const double AlwaysEnough = 700;

    /// <summary>How far behind its front a lot's district is looked up, in metres. From 5 to 20.</summary>
    private const double Behind = 12;

    /// <summary>How far from the start of its front that is, in metres. From 1 to 10.</summary>
    private const double Along = 5;

    /// <summary>A row ends when no more than this is left of it, in metres.</summary>
    private const double ShortestRest = 1;

    /// <summary>A landmark takes a shorter rest of frontage beside it as well, in metres. From 5 to 20.</summary>
    private const double ShortestScrap = 10;

    /// <summary>This share of a landmark's wanted width is always front enough. From 0.3 to 1.</summary>
    private const double EnoughFront = 0.6;

    /// <summary>The random factor on the depth of a row of lots with setbacks. Within 0.8 to 1.2.</summary>
    private static readonly Interval RowDepths = new(0.92, 1.08);

    /// <summary>The random factor on the depth of a single lot without a setback. Within 0.8 to 1.2.</summary>
    private static readonly Interval LotDepths = new(0.9, 1.1);

    /// <summary>The shares of its kind's least size that a landmark will accept, tried in order.</summary>
    private static readonly double[] LandmarkShares = [0.8, 0.5, 0.2, 0.02];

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
            foreach (var stretch in cutter.StartFrontage(frontage, LotDepths.High * usual.Depth))
                AddRow(frontage, stretch);
        }
    }

    private void AddRow(in Frontage frontage, Interval stretch)
    {
        double rowDepth = random.Between(RowDepths.Low, RowDepths.High);
        for (double at = stretch.Low, width; stretch.High - at > ShortestRest; at += width)
        {
            var zone = Zoning.Next(frontage.Frame.ToWorld(new Vec2(at + Along, Behind)), frontage.Road, isFirst: at == stretch.Low);
            var kind = zone.Kind;

            // What is left of the row is shared among a whole number of lots.
            double left = stretch.High - at;
            double usual = kind.Width.At(0.5) * scale;
            double count = Math.Round(left / usual);
            width = count <= 1 ? left : left / count * kind.Width.Draw(random) / kind.Width.At(0.5);

            // A developer draws one back line for the row; houses that stand on the street came one by one.
            double depth = kind.Depth * (kind.Setback > 0 ? rowDepth : random.Between(LotDepths.Low, LotDepths.High));
            double leastArea = Math.Min(LeastShare * kind.Width.Low * Math.Min(scale, 1) * kind.Depth, AlwaysEnough);
            var front = new Interval(at, at + width);
            var probe = new Vec2(front.At(0.5), Behind);
            bool isVacant = policy.Wanted is { } wanted ? !wanted(frontage.Frame.ToWorld(probe)) : zone.IsVacant;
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
        foreach (double share in LandmarkShares)
        {
            foreach (var frontage in nearest)
            {
                foreach (var (low, high) in cutter.StartFrontage(frontage, kind.Depth))
                {
                    // It does not leave a scrap of frontage beside it that no lot could use.
                    double from = Math.Max(low, Math.Min(frontage.Frame.ToLocal(district.Site).X - width / 2, high - width));
                    double to = from + width;
                    var front = new Interval(from - low < ShortestScrap ? low : from, high - to < ShortestScrap ? high : to);
                    double leastFront = Math.Min(share * kind.Width.Low, EnoughFront * width);
                    double leastArea = share * kind.Width.Low * kind.Depth;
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
