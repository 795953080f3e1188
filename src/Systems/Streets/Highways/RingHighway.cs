namespace Cityloom.Systems;

/// <summary>Routes a highway round the core, near a guide line, and breaks off where a sea or a mountain is in the way.</summary>
internal static class RingHighway
{
    /// <summary>The ring is routed in about this many legs, from 4 to 12.</summary>
    private const int Legs = 6;

    /// <summary>The usual number of guide points from one stop to the next.</summary>
    private const int LegPoints = LobedCircle.Points / Legs;

    /// <summary>
    /// A leg that spans this share of the guide or more is not built. It is under a half, or the leg could go the other way round.
    /// </summary>
    private const double LongestLeg = 0.45;

    /// <summary>Straying from the guide by this share of its radius doubles the cost of a metre, from 0.05 to 0.3.</summary>
    private const double Leeway = 0.14;

    /// <summary>The ring never strays by more than this share, from 0.2 to 0.5, which keeps it from cutting across the core.</summary>
    private const double FarthestStray = 0.35;

    /// <summary>A stop lies at most this share of the radius from the guide. It is under <see cref="FarthestStray"/>.</summary>
    private const double FarthestAnchor = Leeway * 1.5;

    /// <summary>Open land for a stop is looked for in steps of this share of the radius.</summary>
    private const double AnchorStep = Leeway / 4;

    /// <summary>
    /// Each guide point from the middle of its leg counts against a stop like a stray of this share of the radius, from 0 to 0.01.
    /// </summary>
    private const double PullToMiddle = 0.001;

    /// <summary>An arc that is shorter than this share of the guide's radius is not built, from 0.2 to 1.</summary>
    private const double ShortestArc = 0.5;

    /// <summary>The most rounds of smoothing, from 20 to 100. Smoothing shrinks a ring, so a small one gets fewer.</summary>
    private const int MostSmoothingRounds = 50;

    /// <summary>The core's new boundary, and the parts of it that are highway.</summary>
    public static (Vec2[] Boundary, List<Vec2[]> Arcs) Lay(Vec2[] guide, Country country, PathFinder finder)
    {
        var anchors = Array.ConvertAll(guide, point => Anchor(point, country));
        bool[] passable = [.. guide.Select((point, i) => anchors[i] is not null || country.IsReachable(point))];
        var stops = ChooseStops(guide, anchors, passable);
        if (stops.Count < 2)
            return (guide, []);

        var outline = new Limits(guide);
        double Toll(Vec2 point)
        {
            double stray = point.Length / outline.ReachToward(point) - 1;
            return Math.Abs(stray) > FarthestStray ? double.PositiveInfinity : stray * stray / (Leeway * Leeway);
        }

        var points = new List<Vec2>();
        var isHighway = new List<bool>();
        foreach (var (from, to) in stops.Zip([.. stops[1..], stops[0] + guide.Length]))
        {
            var start = anchors[from]!.Value;
            var end = anchors[to % guide.Length]!.Value;
            int[] between = [.. Enumerable.Range(from + 1, to - from - 1).Select(i => i % guide.Length)];
            bool canBuild = between.Length < guide.Length * LongestLeg && between.All(i => passable[i]);
            var path = canBuild ? finder.Find(start, end, Toll) : null;
            var leg = Polyline.Resample(path ?? [start, .. between.Select(i => guide[i]), end], finder.Step / 2)[..^1];
            points.AddRange(leg);
            isHighway.AddRange(leg.Select(_ => path is not null));
        }

        var kept = Spurs.Skip([.. points], country);
        Vec2[] boundary = [.. kept.Select(i => points[i])];
        isHighway = kept.ConvertAll(i => isHighway[i]);
        PathSmoother.Smooth(boundary, closed: true, Math.Min(MostSmoothingRounds, boundary.Length / 2), country.Terrain);
        return (boundary, Arcs(boundary, isHighway, shortest: ShortestArc * guide[0].Length));
    }

    /// <summary>The open land nearest to a point of the guide, looking inward and outward.</summary>
    private static Vec2? Anchor(Vec2 point, Country country)
    {
        for (double stray = 0; stray <= FarthestAnchor; stray += AnchorStep)
        {
            if (country.IsOpenLand(point * (1 - stray)))
                return point * (1 - stray);
            if (country.IsOpenLand(point * (1 + stray)))
                return point * (1 + stray);
        }
        return null;
    }

    /// <summary>The anchors on each side of every blocked stretch, and enough between them to keep each leg short.</summary>
    private static List<int> ChooseStops(Vec2[] guide, Vec2?[] anchors, bool[] passable)
    {
        int count = guide.Length;
        bool BordersBlock(int i, int direction)
        {
            do
                i = (i + direction + count) % count;
            while (passable[i] && anchors[i] is null);
            return !passable[i];
        }

        double Misfit(int i)
        {
            double stray = anchors[i]!.Value.DistanceTo(guide[i]) / guide[i].Length;
            return stray + PullToMiddle * Math.Abs(i % LegPoints - LegPoints / 2);
        }

        var anchored = Enumerable.Range(0, count).Where(i => anchors[i] is not null).ToList();
        var regular = anchored.GroupBy(i => i / LegPoints).Select(leg => leg.MinBy(Misfit));
        return [.. anchored.Where(i => BordersBlock(i, 1) || BordersBlock(i, -1)).Union(regular).Order()];
    }

    /// <summary>The unbroken stretches of highway. A flag stands for the piece from its point to the next.</summary>
    private static List<Vec2[]> Arcs(Vec2[] boundary, List<bool> isHighway, double shortest)
    {
        int gap = isHighway.IndexOf(false);
        if (gap < 0)
            return [Ring.Closed(boundary)];

        var arcs = new List<Vec2[]>();
        var arc = new List<Vec2>();
        for (int i = gap + 1; i <= gap + boundary.Length; i++)
        {
            arc.Add(boundary[i % boundary.Length]);
            if (isHighway[i % boundary.Length])
                continue;
            if (Polyline.Length([.. arc]) >= shortest)
                arcs.Add([.. arc]);
            arc.Clear();
        }
        return arcs;
    }
}
