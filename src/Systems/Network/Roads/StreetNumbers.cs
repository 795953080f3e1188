namespace Cityloom.Systems;

/// <summary>Finds the continuous streets: at each junction, roads of one rank that run on from one another are the same street.</summary>
internal static class StreetNumbers
{
    /// <summary>The cosine of the sharpest turn that a street takes through a junction, 35 degrees.</summary>
    private const double LeastAlignment = 0.82;

    /// <summary>A street number for each chain, from 0 with no gaps.</summary>
    public static int[] Of(RoadChains chains)
    {
        var arms = new List<Arm>[chains.Junctions.Count];
        foreach (var (road, (from, to, tag, _, points)) in chains.All.Index())
        {
            (arms[from] ??= []).Add(new Arm(road, RoadGraph.RankOf(tag), (points[1] - points[0]).Unit));
            (arms[to] ??= []).Add(new Arm(road, RoadGraph.RankOf(tag), (points[^2] - points[^1]).Unit));
        }

        var streets = new DisjointSets(chains.All.Count);
        foreach (var junction in arms)
        {
            for (double least = junction.Count == 2 ? -1 : LeastAlignment; Straightest(junction, least) is var (one, other);)
            {
                streets.Join(junction[one].Road, junction[other].Road);
                junction.RemoveAt(one);
                junction.RemoveAt(other);
            }
        }

        var numbers = new int[chains.All.Count];
        for (int road = 0, next = 0; road < numbers.Length; road++)
            numbers[road] = streets.Find(road) == road ? next++ : numbers[streets.Find(road)];
        return numbers;
    }

    /// <summary>The best aligned pair of arms of one rank, the later one first.</summary>
    private static (int, int)? Straightest(List<Arm> arms, double leastAlignment)
    {
        (int, int)? best = null;
        for (int one = 1; one < arms.Count; one++)
        {
            for (int other = 0; other < one; other++)
            {
                double alignment = -arms[one].Direction.Dot(arms[other].Direction);
                if (arms[one].Rank == arms[other].Rank && alignment > leastAlignment)
                    (best, leastAlignment) = ((one, other), alignment);
            }
        }
        return best;
    }

    private readonly record struct Arm(int Road, RoadClass Rank, Vec2 Direction);
}
