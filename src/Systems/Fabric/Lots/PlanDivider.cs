namespace Cityloom.Systems;

/// <summary>A lot that has been cut and is not yet in the world.</summary>
internal readonly record struct CutLot(Vec2[] Points, BlockId Block, LotPlan Plan, LotKind Kind, bool IsCorner);

/// <summary>Cuts lots on the free frontages of a block, to plans.</summary>
internal sealed class PlanDivider(CityLayout city, BlockSides sides)
{
    /// <summary>A map of plans is read every so many metres.</summary>
    private const double Pace = 3;

    private const double NarrowestLot = 10;
    private const double ShallowestLot = 24;
    private const double DeepestLot = 300;
    private const double SmallestSquareMetres = 110;

    /// <summary>A plan that lies one of these many metres behind a front, the first that has one, gets that front.</summary>
    private static readonly double[] Probes = [9, 3, 16];

    private readonly LotCutter cutter = new(sides);
    private BlockId block;
    private double fashion;

    public static LotKind KindOf(LandUseModel model, LotPlan plan, double fashion) =>
        model.Fabrics[plan.Use.Id.Index].KindIn(plan.Belt, fashion);

    public void Start(BlockId id, Polygon polygon, List<Vec2[]> standing)
    {
        // From the middle of a block, so that it keeps its look as the streets around it grow.
        var middle = Ring.Centroid(polygon.Shell).Snapped(1 / 200.0);
        (block, fashion) = (id, new SeededRandom(city.Settings.Seed + (long)(7919 * middle.X + middle.Y), "fashion").NextDouble());
        sides.Load(polygon);
        cutter.StartBlock(standing);
    }

    public CutLot? CutNear(Vec2 place, LotPlan plan, double width, double depth)
    {
        var facing = sides.Frontages.ToArray().Select(frontage => (Frontage: frontage, Local: frontage.Frame.ToLocal(place)))
            .Where(one => one.Local.X >= 0 && one.Local.X <= one.Frontage.Length && one.Local.Y > -2 && one.Local.Y <= depth);
        foreach (var (frontage, local) in facing.OrderBy(one => one.Local.Y))
        {
            foreach (var (low, high) in cutter.StartFrontage(frontage, depth))
            {
                double from = Math.Max(low, Math.Min(local.X - width / 2, high - width));
                var front = new Interval(from, Math.Min(high, from + width));
                if (local.X >= low && local.X <= high && Cut(frontage, front, plan, depth, shares: false) is { } lot)
                    return lot;
            }
        }
        return null;
    }

    public void CutAll(Func<Vec2, LotPlan?> planAt, List<CutLot> lots)
    {
        foreach (ref readonly var frontage in sides.Frontages)
        {
            foreach (var stretch in cutter.StartFrontage(frontage, 2 * ShallowestLot))
            {
                foreach (var (run, plan) in Runs(frontage.Frame, stretch, planAt))
                {
                    if (plan is not null)
                        CutRow(frontage, run, plan, DepthOf(frontage.Frame, run, plan, planAt), lots);
                }
            }
        }
    }

    /// <summary>The stretches that have one plan each. One too narrow for a lot goes to its neighbour.</summary>
    private static List<(Interval Run, LotPlan? Plan)> Runs(Frame frame, Interval stretch, Func<Vec2, LotPlan?> planAt)
    {
        var runs = new List<(Interval Run, LotPlan? Plan)>();
        double paces = Math.Ceiling(stretch.Length / Pace);
        for (int pace = 0; pace < paces; pace++)
        {
            LotPlan? plan = null;
            foreach (double behind in Probes)
                plan ??= planAt(frame.ToWorld(new Vec2(stretch.At((pace + 0.5) / paces), behind)));

            double end = pace + 1 == paces ? stretch.High : stretch.At((pace + 1) / paces);
            if (runs is [.., var last] && last.Plan == plan)
                runs[^1] = (last.Run with { High = end }, plan);
            else
                runs.Add((new Interval(stretch.At(pace / paces), end), plan));
        }

        for (int i = 0; i < runs.Count && runs.Count > 1; i++)
        {
            if (runs[i].Run.Length >= NarrowestLot)
                continue;
            int other = i == 0 || (i + 1 < runs.Count && runs[i + 1].Run.Length < runs[i - 1].Run.Length) ? i + 1 : i - 1;
            int first = Math.Min(i, other);
            runs[first] = (new Interval(runs[first].Run.Low, runs[first + 1].Run.High), runs[other].Plan);
            runs.RemoveAt(first + 1);
            i = first - 1;
        }
        return runs;
    }

    /// <summary>How far back a plan's land reaches, as the middle one of three soundings.</summary>
    private static double DepthOf(Frame frame, Interval run, LotPlan plan, Func<Vec2, LotPlan?> planAt)
    {
        Span<double> depths = [ShallowestLot, ShallowestLot, ShallowestLot];
        for (int i = 0; i < depths.Length; i++)
        {
            while (depths[i] < DeepestLot && planAt(frame.ToWorld(new Vec2(run.At((i + 1) / 4.0), depths[i]))) == plan)
                depths[i] += Pace;
        }
        depths.Sort();
        return depths[1];
    }

    private void CutRow(in Frontage frontage, Interval run, LotPlan plan, double depth, List<CutLot> lots)
    {
        var kind = KindOf(city.Model, plan, fashion);
        double usual = kind.Width.At(0.5) * (city.Settings.LotScale ?? 1);
        double count = kind.Form == BuildingForm.Open ? 1 : Math.Max(1, Math.Round(run.Length / usual));

        // Neighbours whose land is about as deep as their kind's share one back line.
        depth = depth < 1.3 * kind.Depth && depth > 0.5 * kind.Depth ? kind.Depth : depth;
        for (int i = 0; i < count; i++)
        {
            if (Cut(frontage, new Interval(run.At(i / count), run.At((i + 1) / count)), plan, depth, shares: true) is { } lot)
                lots.Add(lot);
        }
    }

    private CutLot? Cut(in Frontage frontage, Interval front, LotPlan plan, double depth, bool shares) =>
        cutter.Cut(front, depth, SmallestSquareMetres, shares) is { } points
            ? new CutLot(points, block, plan, KindOf(city.Model, plan, fashion), frontage.IsOnCorner(front))
            : null;
}
