using System.Collections.Concurrent;

namespace Cityloom.Systems;

/// <summary>Fills the quarters between the arterials with streets, on several threads and with the same result for any number.</summary>
/// <remarks>
/// A pass cuts all faces down to some size, so that the long streets of the whole city stand before the short ones. It groups the
/// faces into jobs by tile. A job works on its own excerpt of the plan, and what it adds is then copied into the whole. Jobs that
/// are near one another go in different rounds, so a street still finds the junctions across the road and carries on from them.
/// <code>
///   1 2 1 2     The tiles, each with its round.
///   3 4 3 4
///   1 2 1 2
/// </code>
/// </remarks>
internal sealed class QuarterRounds(StreetSite site, ShapeIndex town)
{
    /// <summary>The jobs of a round are so many metres apart: one changes nothing that another looks at.</summary>
    private const double JobGap = QuarterWorker.HighwayReach + CutBuilder.VergeReach;

    /// <summary>A tile is several times as wide as the faces that its pass starts from, so that few rounds are needed.</summary>
    private static readonly Pass[] Passes =
    [
        new(LeastArea: 500_000, TileMetres: 4000),
        new(LeastArea: 100_000, TileMetres: 3000),
        new(LeastArea: 0, TileMetres: 2000),
    ];

    /// <summary>The workers that no thread is using. One keeps nothing from job to job but its memory.</summary>
    private readonly ConcurrentStack<QuarterWorker> idle = new();

    /// <summary>The collectors that have come to the end of their job's faces. Each later job there tries to carry them on.</summary>
    private readonly List<RunOn> runOns = [];

    /// <summary>Where each piece of highway lies. Only those near a job widen its excerpt.</summary>
    private readonly Bounds[] highways =
    [
        .. from edge in site.Plan.Edges
           where site.Plan.WayOf(edge) == Way.Highway
           select Bounds.Of([site.Plan.Start(edge), site.Plan.End(edge)]),
    ];

    public void Fill()
    {
        var faces = TownFaces.Find(site, town);
        double scale = site.BlockScale;
        foreach (var pass in Passes)
        {
            var rounds = InRounds(JobsOf(faces, pass.TileMetres * scale));
            faces.Clear();
            foreach (var round in rounds)
                Run(round, pass.LeastArea * scale * scale, faces);
        }
    }

    /// <summary>Puts each job into the first round that has none near it.</summary>
    private static List<List<QuarterJob>> InRounds(IEnumerable<QuarterJob> jobs)
    {
        List<List<QuarterJob>> rounds = [];
        foreach (var job in jobs)
        {
            var near = job.Bounds.Grown(JobGap);
            var round = rounds.Find(round => !round.Exists(other => other.Bounds.Overlaps(near)));
            if (round is null)
                rounds.Add([job]);
            else
                round.Add(job);
        }
        return rounds;
    }

    private IEnumerable<QuarterJob> JobsOf(List<OpenFace> faces, double tileMetres)
    {
        var tiles = GridLayout.Within(site.Ground.Bounds.Grown(tileMetres / 2), tileMetres);
        return faces.GroupBy(face => tiles.CellAt(face.Bounds.Centre)).OrderBy(tile => tile.Key).Select(tile => new QuarterJob([.. tile]));
    }

    /// <summary>Does the jobs of a round, and adds the faces that they leave to a list.</summary>
    private void Run(List<QuarterJob> round, double leastArea, List<OpenFace> left)
    {
        // With the largest first, the threads finish at about the same time.
        QuarterJob[] jobs = [.. round.OrderByDescending(job => job.Area)];
        var results = Workers.Map(site.City.Threads, jobs.Length, number =>
        {
            var worker = idle.TryPop(out var spare) ? spare : new QuarterWorker(site, town, highways);
            var result = worker.Do(jobs[number], runOns, leastArea);
            idle.Push(worker);
            return result;
        });

        PlanChanges.Apply(Array.ConvertAll(results, result => result.Changes), site.Plan, site.City.Threads);
        foreach (var (changes, faces, stopped) in results)
        {
            left.AddRange(faces.Select(face => face with { Edge = changes.InWhole(face.Edge) }));
            runOns.AddRange(stopped.Select(runOn => runOn with { Junction = changes.InWhole(runOn.Junction) }));
        }
    }

    /// <param name="LeastArea">It cuts the faces of more square metres than this, at a block scale of 1.</param>
    /// <param name="TileMetres">The side of its tiles, at that scale.</param>
    private readonly record struct Pass(double LeastArea, double TileMetres);
}
