namespace Cityloom.Systems;

/// <summary>Fills the quarters between the arterials: it cuts the largest face with a street, until all are the size of blocks.</summary>
/// <remarks>
/// Early cuts are long and become collectors. As all quarters are cut in turn, a street finds the junctions that its neighbours
/// have made, and carries on from them.
/// </remarks>
internal sealed class Subdivider
{
    /// <summary>A cut across a face of more square metres than this is a collector.</summary>
    private const double CollectorArea = 240_000;

    /// <summary>A face gets a grid of its own, or goes without, once it is smaller than this.</summary>
    private const double QuarterArea = 330_000;

    private const int Samples = 5;
    private const int MostGridLines = 6;

    private readonly StreetSite site;
    private readonly StreetPlan plan;
    private readonly SeededRandom random;
    private readonly Face face;
    private readonly CutFinder finder;
    private readonly PriorityQueue<(int Edge, Quarter Quarter), double> waiting = new();
    private readonly List<(GridLine Line, double Rank)> lines = [];
    private readonly StreetPattern[] patterns = new StreetPattern[Samples];

    public Subdivider(StreetSite site)
    {
        this.site = site;
        plan = site.Plan;
        random = site.RandomStream("streets");
        face = new Face(plan);
        finder = new CutFinder(site, face, random);
    }

    public void Fill(ShapeIndex town)
    {
        var seen = new bool[plan.HalfEdgeCount];
        for (int edge = 0; edge < seen.Length; edge++)
        {
            if (seen[edge])
                continue;
            face.Load(edge);
            foreach (int side in face.Edges)
                seen[side] = true;
            if (face.Area > 0 && town.Contains(plan.Start(edge).Toward(plan.End(edge), 0.5) + plan.Direction(edge).Left * 0.05))
                waiting.Enqueue((edge, Quarter.Undecided), -face.Area);
        }

        while (waiting.TryDequeue(out var next, out _))
        {
            face.Load(next.Edge);
            Divide(next.Quarter);
        }
    }

    private void Divide(Quarter quarter)
    {
        var brief = Survey(quarter);
        if (face.StreetLength == 0)
        {
            OpenUp(brief);
            return;
        }
        if (finder.FromLooseEnd(brief with { Way = Way.Collector }) is { } onward)
        {
            Build(onward, brief with { Way = Way.Collector }, quarter);
            return;
        }
        if (IsLeftOpen(brief))
            return;

        var pattern = brief.Pattern;
        if (quarter == Quarter.Undecided && face.Area < QuarterArea * site.BlockScale * site.BlockScale)
        {
            quarter = new Quarter(Math.Exp(0.13 * random.NextBell()), null, null);
            if (pattern.Grid == GridScope.Quarter && random.Chance(pattern.Planned))
                quarter = quarter with { Pattern = pattern, Grid = StreetGrid.FittedTo(face, brief.Width, brief.BlockArea / brief.Width, random) };
        }

        var grid = pattern.Grid == GridScope.City ? CityGrid(pattern) : IsLike(quarter.Pattern, pattern) ? quarter.Grid : null;
        if (grid is not null && DivideAlong(grid, brief, quarter))
            return;
        if (face.Area > brief.BlockArea * (grid is null ? 1.5 * Math.Exp(0.3 * random.NextBell()) : 2.6) && finder.Freely(brief) is { } cut)
            Build(cut, brief, quarter);
    }

    private static bool IsLike(StreetPattern? one, StreetPattern other) => one is not null && Math.Abs(one.Width / other.Width - 1) < 0.3;

    /// <summary>The commonest pattern in the face, and the mean size of the blocks that its parts want.</summary>
    private Brief Survey(Quarter quarter)
    {
        double logWidth = 0, logArea = 0, scale = site.BlockScale * quarter.Scale;
        for (int i = 0; i < Samples; i++)
        {
            patterns[i] = site.PatternAt(i == 0 ? face.Centre : face.Centre.Toward(face.Points[face.Points.Length * (i - 1) / (Samples - 1)], 0.5));
            logWidth += Math.Log(patterns[i].Width);
            logArea += Math.Log(patterns[i].Width * patterns[i].Length);
        }
        var commonest = patterns.MaxBy(pattern => patterns.Count(other => ReferenceEquals(other, pattern)))!;
        double width = Math.Min(commonest.Width, Math.Exp(logWidth / Samples));
        var way = face.Area > CollectorArea * site.BlockScale * site.BlockScale ? Way.Collector : Way.Local;
        return new Brief(commonest, width * scale, Math.Exp(logArea / Samples) * scale * scale, way);
    }

    /// <summary>The grounds of a palace stay whole, and toward the edge of the city ever larger fields do.</summary>
    private bool IsLeftOpen(Brief brief)
    {
        double openness = site.Districts.OpennessAt(face.Centre);
        return (face.Area < brief.BlockArea * (1 + 14 * openness * openness) && random.Chance(0.75 * openness))
            || (face.Area < site.Grounds?.Area * 1.1 && Ring.Contains(site.Grounds!.Value.Points, face.Centre));
    }

    private StreetGrid CityGrid(StreetPattern pattern) => new(
        site.Districts.At(face.Centre).Belt == Belt.Core ? site.CoreBearing : site.CityBearing,
        default,
        pattern.Width * site.BlockScale,
        pattern.Length * site.BlockScale);

    /// <returns>Whether the face is settled: cut, or left as a double block.</returns>
    private bool DivideAlong(StreetGrid grid, Brief brief, Quarter quarter)
    {
        bool isCityWide = brief.Pattern.Grid == GridScope.City;
        double major = isCityWide ? site.Rules.Spacing * site.BlockScale / 2 : 0;
        grid.FindLines(face, major, lines);
        if (lines.Count == 1 && random.Chance(brief.Pattern.Omit))
            return true;
        foreach (var (line, _) in lines.Take(MostGridLines))
        {
            var way = !isCityWide ? brief.Way : StreetGrid.IsMultiple(line.Offset, major) ? Way.Collector : Way.Local;
            var onGrid = new Brief(brief.Pattern, 0.8 * grid.Width, 0.8 * grid.Width * grid.Length, way);
            if (finder.Along(line, onGrid) is not { } cut)
                continue;
            Build(cut, onGrid, quarter);
            return true;
        }
        return false;
    }

    /// <summary>Gives a face with no street a first one, along the level from its middle, to be linked up later.</summary>
    private void OpenUp(Brief brief)
    {
        var slope = site.Ground.SlopeAt(face.Centre, brief.Width);
        var half = (slope.Length > 0.02 ? slope.Left.Unit : site.CityBearing) * 20;
        Vec2 from = face.Centre - half, to = face.Centre + half;
        if (face.Area < 0.5 * brief.BlockArea || !Ring.Contains(face.Points, face.Centre) || plan.Nearest(face.Centre, 25) is not null
            || !site.Ground.IsGentle(from, to, Way.Collector) || plan.Cast(to, to + half * face.Area) is not { } border)
        {
            return;
        }
        int end = plan.AddVertex(to), street = plan.Connect(plan.AddVertex(from), end, Way.Collector);
        plan.Connect(end, plan.VertexAt(border, 0.5), Way.Border);
        waiting.Enqueue((street, Quarter.Undecided), -face.Area);
    }

    private void Build(Cut cut, Brief brief, Quarter quarter)
    {
        // A dead end stops the depth of a lot short of the far side.
        bool isLeast = brief.Way == Way.Local && !cut.IsLoop && face.Area < 4.5 * brief.BlockArea && cut.Length > 1.45 * brief.Width;
        double paved = cut.Paved;
        if (!plan.IsStreet(cut.LastEdge))
            paved = Math.Min(paved, cut.Length - brief.Width * random.Between(0.2, 0.5 + 1.5 * site.Districts.OpennessAt(cut.Points[^1])));
        else if (paved < cut.Length || (isLeast && random.Chance(brief.Pattern.DeadEnds)))
            paved = Math.Min(paved, cut.Length - brief.Width * random.Between(0.5, 0.8));

        int at = plan.Anchor(cut.Points[0], 0.1), end = plan.Anchor(cut.Points[^1], 0.1), first = StreetPlan.None;
        double travelled = 0;
        for (int i = 1; i < cut.Points.Count && at != end; i++)
        {
            Vec2 from = cut.Points[i - 1], to = cut.Points[i];
            double length = from.DistanceTo(to), left = paved - travelled;
            if (left > 3 && left < length - 3)
                Extend(plan.AddVertex(from.Toward(to, left / length)), brief.Way);
            Extend(i == cut.Points.Count - 1 ? end : plan.AddVertex(to), left >= length - 3 ? brief.Way : Way.Border);
            travelled += length;
        }
        if (first != StreetPlan.None)
            Enqueue(first, quarter);

        void Extend(int next, Way way)
        {
            int edge = plan.Connect(at, next, way);
            (first, at) = (first == StreetPlan.None ? edge : first, next);
        }
    }

    /// <summary>Queues the faces to each side of a new street; they are one face if it ran to an island.</summary>
    private void Enqueue(int street, Quarter quarter)
    {
        face.Load(street);
        bool isOneFace = face.Edges.Contains(StreetPlan.Twin(street));
        if (face.Area > 0)
            waiting.Enqueue((street, quarter), -face.Area);
        face.Load(StreetPlan.Twin(street));
        if (face.Area > 0 && !isOneFace)
            waiting.Enqueue((StreetPlan.Twin(street), quarter), -face.Area);
    }

    /// <summary>What the parts of a face inherit from it.</summary>
    /// <param name="Scale">Its blocks' size beside the usual.</param>
    /// <param name="Pattern">The pattern that its grid was made for.</param>
    /// <param name="Grid">Its own grid, if it has one.</param>
    private sealed record Quarter(double Scale, StreetPattern? Pattern, StreetGrid? Grid)
    {
        public static readonly Quarter Undecided = new(1, null, null);
    }
}
