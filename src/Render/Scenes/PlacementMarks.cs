namespace Cityloom.Render;

/// <summary>How a city is drawn while it is still points: candidates, district sites, and the bare Voronoi diagram.</summary>
internal static class PlacementMarks
{
    private const double ClipStepMetres = 12;

    public static readonly Size OpenCandidate = new(52, 1.2);
    public static readonly Size Site = new(112, 0);

    private static readonly Size ClosedCandidate = new(16, 0.8);

    /// <summary>The share of the open candidates in each colour and those before it, best first.</summary>
    private static readonly double[] RankShares = [0.05, 0.15, 0.35, 0.65, 1];

    /// <summary>
    /// Candidates are coloured by rank and not by value, or the small neighbour term, which picks the winner, would not show.
    /// They are listed by number, so that from one step to the next only their colours change.
    /// </summary>
    public static IEnumerable<Mark> Candidates(CityLayout city, Decision? decision)
    {
        var all = new List<(int Number, Vec2 Point, double Suitability, bool Excluded)>();
        foreach (var chunk in city.World.Query(new QueryDescription().WithAll<Candidate, Position, Suitability>()))
        {
            var candidates = chunk.GetSpan<Candidate>();
            var positions = chunk.GetSpan<Position>();
            var suitabilities = chunk.GetSpan<Suitability>();
            for (int row = 0; row < chunk.Count; row++)
                all.Add((candidates[row].Number, positions[row].Point, suitabilities[row].Value, chunk.Has<Excluded>()));
        }
        if (all.Count == 0)
            return [];

        all.Sort((one, other) => one.Number.CompareTo(other.Number));
        double[] ranked = [.. all.Where(c => !c.Excluded && double.IsFinite(c.Suitability)).Select(c => c.Suitability).OrderDescending()];
        double[] least = ranked.Length == 0 ? [] : Array.ConvertAll(RankShares, share => ranked[(int)(share * (ranked.Length - 1))]);
        Colour Open(double suitability)
        {
            if (decision is null)
                return Palette.Suitability[2];
            int rank = Array.FindIndex(least, bound => suitability >= bound);
            return rank >= 0 ? Palette.Suitability[rank] : Palette.Waiting;
        }

        Vec2[] points = [.. all.Select(candidate => candidate.Point)];
        return
        [
            new Dots(points, [.. all.Select(candidate => candidate.Excluded ? Palette.Excluded : default)], ClosedCandidate),
            new Dots(points, [.. all.Select(candidate => candidate.Excluded ? default : Open(candidate.Suitability))], OpenCandidate),
        ];
    }

    /// <summary>The placed districts; the one whose turn it is, and its runner-up, are drawn as targets.</summary>
    public static IEnumerable<Mark> Sites(CityLayout city, Decision? decision)
    {
        var placed = city.World.All<District, Placement>().OrderBy(district => district.Item2.Order).ToList();
        if (placed.Count == 0)
            yield break;
        Vec2[] sites = [.. placed.Select(district => district.Item2.Chosen.Point)];
        Colour[] colours = [.. placed.Select(district => Colour.Of(city.Model[district.Item1.Use].Colour))];

        // Smaller within their Voronoi cells, whose edges they would hide.
        var size = decision is null ? Site with { Metres = 0.6 * Site.Metres } : Site;
        yield return new Dots(sites, Array.ConvertAll(colours, colour => colour.Toward(Palette.Ink, 0.45)), size with { Points = 1 });
        yield return new Dots(sites, colours, size);

        if (decision?.Placement is not var (_, chosen, runnerUp))
            yield break;
        Vec2[] targets = runnerUp is { } second ? [second.Point, chosen.Point] : [chosen.Point];
        Colour[] Pair(Colour ofRunnerUp, Colour ofWinner) => runnerUp is null ? [ofWinner] : [ofRunnerUp, ofWinner];
        yield return new Dots([chosen.Point], [Palette.Winner.WithOpacity(0.25)], new Size(Site.Metres, 44));
        yield return new Dots(targets, Pair(default, Palette.Winner), new Size(Site.Metres, 13));
        yield return new Dots(targets, Pair(Palette.Winner, default), new Size(OpenCandidate.Metres, 10));
        yield return new Dots(targets, Pair(Palette.Paper, default), new Size(OpenCandidate.Metres, 6));
        yield return new Dots([chosen.Point], [Palette.Paper], new Size(Site.Metres, 6));
        yield return new Dots([chosen.Point], [colours[^1]], new Size(Site.Metres, 3));
    }

    /// <summary>Each diagram's edges, where they lie on the city's ground and in their own zone.</summary>
    public static IEnumerable<Mark> Voronoi(CityLayout city)
    {
        var diagrams = city.World.All<VoronoiDiagram>();
        if (diagrams.Count == 0)
            return [];
        var ground = new ShapeIndex(city.Ground!.Value.Rings);
        var core = new ShapeIndex([city.World.First<CoreBoundary>()!.Value.Ring]);
        var lines = new List<Vec2[]>();
        foreach (var (inCore, edges) in diagrams)
        {
            foreach (var points in edges.Select(edge => Polyline.Resample([edge.From, edge.To], ClipStepMetres)))
            {
                bool[] shown = Array.ConvertAll(
                    points, point => ground.Contains(point) && (diagrams.Count == 1 || core.Contains(point) == inCore));
                int start = Array.IndexOf(shown, true);
                while (start >= 0)
                {
                    int gap = Array.IndexOf(shown, false, start);
                    int end = gap >= 0 ? gap : shown.Length;
                    lines.Add([points[start], points[end - 1]]);
                    start = Array.IndexOf(shown, true, end);
                }
            }
        }
        return [new Stroke([.. lines], Palette.DistrictEdge, new Size(4, 0.5))];
    }
}
