namespace Cityloom.Systems;

/// <summary>Cuts lots on the free frontages of a block, to a map of lot plans.</summary>
internal sealed class PlanDivider(CityLayout city, Func<Vec2, LotPlan?> planAt) : IBlockDivider
{
    /// <summary>The least area of a lot, in square metres. From 50 to 300.</summary>
    public const double SmallestSquareMetres = 110;

    /// <summary>The distance between the places at which the map is read, in metres. From 1 to 5.</summary>
    private const double Pace = 3;

    /// <summary>A narrower stretch goes to its neighbour, in metres. From 5 to 20.</summary>
    private const double NarrowestLot = 10;

    /// <summary>The least depth that is asked for a lot, in metres. From 15 to 40.</summary>
    private const double ShallowestLot = 24;

    /// <summary>The greatest such depth, in metres. From 100 to 500.</summary>
    private const double DeepestLot = 300;

    /// <summary>How far behind a front the map is read, in metres. The first place that has a lot plan decides.</summary>
    private static readonly double[] Probes = [9, 3, 16];

    /// <summary>Lots get their kind's usual depth if the depth of their land is in this range, as a multiple of it.</summary>
    private static readonly Interval UsualDepths = new(0.5, 1.3);

    public static LotKind KindOf(CityLayout city, LotPlan plan, Polygon block) => KindOf(city, plan.Use, plan.Belt, block);

    public static LotKind KindOf(CityLayout city, LandUse use, Belt belt, Polygon block)
    {
        double styleRoll = new SeededRandom(city.Settings.Seed, "styles").At(PlaceKeys.AroundBlock(block)).NextDouble();
        return city.Model.Fabrics[use.Id.Index].KindIn(belt, styleRoll);
    }

    public void Divide(OpenBlock block, List<CutLot> lots)
    {
        foreach (ref readonly var frontage in block.Sides.Frontages)
        {
            foreach (var stretch in block.Cutter.StartFrontage(frontage, 2 * ShallowestLot))
            {
                foreach (var (run, plan) in Runs(frontage.Frame, stretch))
                {
                    if (plan is not null)
                        CutRow(block, frontage, run, plan, lots);
                }
            }
        }
    }

    /// <summary>The stretches that have one plan each. One too narrow for a lot goes to its neighbour.</summary>
    private List<(Interval Run, LotPlan? Plan)> Runs(Frame frame, Interval stretch)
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
    private double DepthOf(Frame frame, Interval run, LotPlan plan)
    {
        Span<double> depths = [ShallowestLot, ShallowestLot, ShallowestLot];
        for (int i = 0; i < depths.Length; i++)
        {
            double along = run.At((i + 1.0) / (depths.Length + 1));
            while (depths[i] < DeepestLot && planAt(frame.ToWorld(new Vec2(along, depths[i]))) == plan)
                depths[i] += Pace;
        }
        depths.Sort();
        return depths[1];
    }

    private void CutRow(OpenBlock block, in Frontage frontage, Interval run, LotPlan plan, List<CutLot> lots)
    {
        var kind = KindOf(city, plan, block.Polygon);
        double usual = kind.Width.At(0.5) * (city.Settings.LotScale ?? 1);
        double count = kind.Form == BuildingForm.Open ? 1 : Math.Max(1, Math.Round(run.Length / usual));

        double depth = DepthOf(frontage.Frame, run, plan);
        if (depth > UsualDepths.Low * kind.Depth && depth < UsualDepths.High * kind.Depth)
            depth = kind.Depth;
        for (int i = 0; i < count; i++)
        {
            var front = new Interval(run.At(i / count), run.At((i + 1) / count));
            if (block.Cutter.Cut(front, depth, SmallestSquareMetres, shares: true) is { } points)
                lots.Add(new CutLot(points, plan.Use.Id, kind.Id, frontage.IsOnCorner(front), plan));
        }
    }
}
