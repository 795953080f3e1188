namespace Cityloom.Systems;

/// <summary>Goes through all the edges of a plan on several threads.</summary>
internal static class PlanScans
{
    private const int EdgesInJob = 4096;

    /// <summary>The forward halves of the edges that pass a test, oldest first. The test must change nothing.</summary>
    public static IEnumerable<HalfEdge> EdgesWhere(this StreetPlan plan, int threads, Func<HalfEdge, bool> test)
    {
        var found = Workers.Map(threads, plan.EdgeCount / EdgesInJob + 1, job =>
        {
            List<HalfEdge> passed = [];
            int end = Math.Min(plan.EdgeCount, (job + 1) * EdgesInJob);
            for (int index = job * EdgesInJob; index < end; index++)
            {
                var edge = new HalfEdge(2 * index);
                if (test(edge))
                    passed.Add(edge);
            }
            return passed;
        });
        return found.SelectMany(edges => edges);
    }
}
