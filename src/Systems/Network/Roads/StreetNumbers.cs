namespace Cityloom.Systems;

/// <summary>Finds the continuous streets: at each junction, roads of one rank that run on from one another are the same street.</summary>
/// <remarks>A road that had a street stays in it, unless the street has been broken in two.</remarks>
internal static class StreetNumbers
{
    /// <summary>The cosine of the sharpest turn that a street takes through a junction, 35 degrees.</summary>
    private const double LeastAlignment = 0.82;

    private const int JunctionsPerJob = 4096;

    /// <summary>The street of each chain.</summary>
    /// <param name="chains">The chains.</param>
    /// <param name="before">The road that each was part of, if any.</param>
    /// <param name="next">The number of the next new street.</param>
    /// <param name="isWhole">Whether the chains are the whole network, and so show which streets are broken.</param>
    /// <param name="threads">How many threads may look at the junctions.</param>
    public static int[] Of(RoadChains chains, Road?[] before, ref int next, bool isWhole, int threads)
    {
        var runs = Runs(chains, before, threads);
        var numbers = new int[before.Length];
        var ofRun = new int?[before.Length];
        var kept = new Dictionary<(int Street, int Run), int>();
        var taken = new HashSet<int>();
        for (int chain = 0; chain < numbers.Length; chain++)
        {
            if (before[chain] is not { Street: var street })
                continue;
            int run = runs.Find(chain);
            if (!kept.TryGetValue((street, run), out numbers[chain]))
                numbers[chain] = kept[(street, run)] = taken.Add(street) || !isWhole ? street : next++;
            ofRun[run] ??= numbers[chain];
        }
        for (int chain = 0; chain < numbers.Length; chain++)
        {
            if (before[chain] is null)
                numbers[chain] = ofRun[runs.Find(chain)] ??= next++;
        }
        return numbers;
    }

    /// <summary>The chains in sets that run on from one another.</summary>
    private static DisjointSets Runs(RoadChains chains, Road?[] before, int threads)
    {
        // The ends at each junction are a linked list. A chain's ends are numbered 2c and 2c + 1, and stored plus one.
        var firstEnd = new int[chains.Junctions.Count];
        var nextEnd = new int[2 * before.Length];
        for (int end = nextEnd.Length - 1; end >= 0; end--)
        {
            int junction = end % 2 == 0 ? chains.All[end / 2].From : chains.All[end / 2].To;
            nextEnd[end] = firstEnd[junction];
            firstEnd[junction] = end + 1;
        }

        var jobs = Workers.MapRuns(
            threads, firstEnd.Length, JunctionsPerJob, (start, stop) => PairsAt(firstEnd.AsSpan(start..stop), nextEnd, chains, before));
        var runs = new DisjointSets(before.Length);
        foreach (var (one, other) in jobs.SelectMany(pairs => pairs))
            runs.Join(one, other);
        return runs;
    }

    /// <summary>The chains that run on from one another at some junctions, each given by its first end.</summary>
    private static List<(int, int)> PairsAt(ReadOnlySpan<int> firstEnds, int[] nextEnd, RoadChains chains, Road?[] before)
    {
        var pairs = new List<(int, int)>();
        var arms = new List<Arm>();
        foreach (int first in firstEnds)
        {
            arms.Clear();
            for (int end = first - 1; end >= 0; end = nextEnd[end] - 1)
                arms.Add(ArmAt(end, chains.All[end / 2], before[end / 2]));
            Pair(arms, pairs);
        }
        return pairs;
    }

    private static Arm ArmAt(int end, Chain chain, Road? before)
    {
        var direction = end % 2 == 0 ? chain.Points[1] - chain.Points[0] : chain.Points[^2] - chain.Points[^1];
        return new Arm(end / 2, RoadGraph.RankOf(chain.Tag), direction.Unit, before?.Street);
    }

    private static void Pair(List<Arm> arms, List<(int, int)> pairs)
    {
        double leastAlignment = arms.Count == 2 ? -1 : LeastAlignment;
        while (BestPair(arms, leastAlignment) is var (later, earlier))
        {
            pairs.Add((arms[later].Chain, arms[earlier].Chain));
            arms.RemoveAt(later);
            arms.RemoveAt(earlier);
        }
    }

    /// <summary>Two arms that were one street already, or else the best aligned two of one rank.</summary>
    private static (int Later, int Earlier)? BestPair(List<Arm> arms, double leastAlignment)
    {
        (int, int)? best = null;
        for (int later = 1; later < arms.Count; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                var one = arms[later];
                var other = arms[earlier];
                bool bothStood = one.Street is not null && other.Street is not null;
                if (bothStood && one.Street == other.Street)
                    return (later, earlier);
                double alignment = -one.Direction.Dot(other.Direction);
                if (bothStood || one.Rank != other.Rank || alignment <= leastAlignment)
                    continue;
                best = (later, earlier);
                leastAlignment = alignment;
            }
        }
        return best;
    }

    private readonly record struct Arm(int Chain, RoadClass Rank, Vec2 Direction, int? Street);
}
