namespace Cityloom.Agents;

/// <summary>Shortest ways along the roads. It visits only as far as it is asked to, and is reused so as not to allocate.</summary>
internal sealed class NetworkSearch(Town town)
{
    private readonly Streets streets = new(town);
    private readonly Dictionary<int, double> distances = [];
    private readonly PriorityQueue<int, (double, int)> open = new();

    /// <summary>The road patch that meets a test and is nearest along the roads, with its distance in patches; null if none is in reach.</summary>
    /// <param name="start">A road patch.</param>
    /// <param name="reach">The longest way, in patches.</param>
    /// <param name="isGoal">The test.</param>
    /// <param name="radius">How far from the start the way may stray, in patches.</param>
    public (int Patch, double Distance)? Nearest(int start, double reach, Func<int, bool> isGoal, double radius = double.MaxValue)
    {
        distances.Clear();
        open.Clear();
        open.Enqueue(start, (0, start));
        while (open.TryDequeue(out int patch, out var key))
        {
            if (!distances.TryAdd(patch, key.Item1))
                continue;
            if (isGoal(patch))
                return (patch, key.Item1);
            foreach (int next in streets.LinksOf(patch))
            {
                double distance = key.Item1 + town.Land.Distance(patch, next);
                if (distance <= reach && !distances.ContainsKey(next) && town.Land.Distance(start, next) <= radius)
                    open.Enqueue(next, (distance, next));
            }
        }
        return null;
    }
}
