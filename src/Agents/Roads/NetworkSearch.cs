namespace Cityloom.Agents;

/// <summary>Shortest ways along the roads. It visits only as far as it is asked to, and is reused so as not to allocate.</summary>
internal sealed class NetworkSearch(Town town)
{
    private static readonly double Diagonal = Math.Sqrt(2);

    private readonly Streets streets = new(town);
    private readonly int[] visited = new int[town.Land.Grid.Count];
    private readonly PriorityQueue<int, (double Distance, int Patch)> open = new();
    private int search;

    /// <summary>
    /// The road patch that meets a test and is nearest along the roads, with its distance in patches; null if none is in reach.
    /// </summary>
    /// <param name="start">A road patch.</param>
    /// <param name="reach">The longest way, in patches.</param>
    /// <param name="isGoal">The test.</param>
    /// <param name="radius">How far from the start the way may stray, in patches.</param>
    public (int Patch, double Distance)? Nearest(int start, double reach, Func<int, bool> isGoal, double radius = double.MaxValue)
    {
        search++;
        open.Clear();
        open.Enqueue(start, (0, start));
        while (open.TryDequeue(out int patch, out var key))
        {
            if (visited[patch] == search || town.Land.Distance(start, patch) > radius)
                continue;
            visited[patch] = search;
            if (isGoal(patch))
                return (patch, key.Distance);
            foreach (int next in streets.LinksOf(patch))
            {
                bool isStraight = Math.Abs(next - patch) == 1 || Math.Abs(next - patch) == town.Land.Grid.Columns;
                double distance = key.Distance + (isStraight ? 1 : Diagonal);
                if (distance <= reach && visited[next] != search)
                    open.Enqueue(next, (distance, next));
            }
        }
        return null;
    }
}
