namespace Cityloom.Systems;

/// <summary>The square metres of lot that each use is to have in each district.</summary>
/// <remarks>
/// Streets take more of some districts than of others, so their shares alone would miss the city's. The difference is moved from use
/// to use, evenly over the districts that are not pinned or settled, and within their limits.
/// </remarks>
internal sealed class LotTargets
{
    /// <summary>A target stays this share inside a limit that it is moved toward.</summary>
    private const double Margin = 0.004;

    private readonly CityPlan plan;
    private readonly double[] totals;
    private readonly double[][] targets;

    public LotTargets(CityPlan plan, double[] totals)
    {
        (this.plan, this.totals) = (plan, totals);
        targets = [.. plan.Districts.Select(district => Array.ConvertAll(district.Land, land => land / district.Area * totals[district.Number]))];
    }

    /// <summary>The targets of a district, all before which are settled.</summary>
    public double[] For(int district)
    {
        var (wanted, total) = (plan.Settings.WantedShares, totals.Sum());
        double[] excess = Array.ConvertAll(LandShares.Uses, use => targets.Sum(one => one[(int)use]) - wanted[use] / wanted.Total * total);
        int[] open = [.. Enumerable.Range(district, targets.Length - district).Where(one => !plan.Districts[one].IsPinned)];
        for (int round = 0; round < 2; round++)
        {
            // Where two uses never share a district, the second round goes by way of a third.
            foreach (var (from, to) in from one in LandShares.Uses from other in LandShares.Uses where one != other select ((int)one, (int)other))
            {
                double amount = round == 0 ? Math.Min(excess[from], -excess[to]) : Math.Max(excess[from], -excess[to]);
                if (amount > 1e-4 * total && (round == 0 || Math.Abs(excess[from] - excess[to]) > 4e-3 * total))
                    Move(from, to, round == 0 ? amount : Math.Min(amount, (excess[from] - excess[to]) / 2), open, excess);
            }
        }

        return targets[district];
    }

    public void Settle(int district, double[] areas) => (targets[district], totals[district]) = (areas, areas.Sum());

    private void Move(int from, int to, double amount, int[] open, double[] excess)
    {
        var limits = plan.Rules.Districts.Limits;
        double Movable(int district) => targets[district][to] == 0 ? 0 : Math.Max(0, Math.Min(
            targets[district][from] - (limits[from].Least + Margin) * totals[district],
            (limits[to].Largest - Margin) * totals[district] - targets[district][to]));
        double[] movable = Array.ConvertAll(open, Movable);
        double share = movable.Sum() is > 0 and var all ? Math.Clamp(amount / all, 0, 1) : 0;
        foreach (var (district, most) in open.Zip(movable))
        {
            (targets[district][from], targets[district][to]) = (targets[district][from] - share * most, targets[district][to] + share * most);
            (excess[from], excess[to]) = (excess[from] - share * most, excess[to] + share * most);
        }
    }
}
