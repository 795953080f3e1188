namespace Cityloom.Agents;

/// <summary>The paper's cost functions are weighted sums of measures, each divided by its greatest value among the choices.</summary>
internal static class Costs
{
    public static T Cheapest<T>(List<T> choices, params ReadOnlySpan<(double Weight, Func<T, double> Measure)> terms)
    {
        Span<double> costs = stackalloc double[choices.Count], measures = stackalloc double[choices.Count];
        foreach (var (weight, measure) in terms)
        {
            double greatest = double.Epsilon;
            for (int i = 0; i < choices.Count; i++)
            {
                measures[i] = measure(choices[i]);
                greatest = Math.Max(greatest, measures[i]);
            }
            for (int i = 0; i < choices.Count; i++)
                costs[i] += weight * (measures[i] / greatest);
        }

        int cheapest = 0;
        for (int i = 1; i < choices.Count; i++)
            cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        return choices[cheapest];
    }
}
