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

    /// <summary>Shares of the city's lots: one too small to move, and one that is worth bringing a use to another district for.</summary>
    private const double Negligible = 0.0002;

    private const double Notable = 0.003;

    private static readonly int[] Uses = [.. Enumerable.Range(0, LandShares.Count)];

    private readonly PlanningState state;
    private readonly double[] totals;
    private readonly double[][] targets;

    public LotTargets(PlanningState state, double[] totals)
    {
        (this.state, this.totals) = (state, totals);
        targets =
            [.. state.Districts.Select(district => Array.ConvertAll(district.Land, land => land / district.Area * totals[district.Number]))];
    }

    public double[] this[int district] => targets[district];

    /// <summary>Brings the city's totals to its shares, by the districts from one on.</summary>
    public void Adjust(int first)
    {
        var (wanted, total) = (state.Settings.WantedShares, totals.Sum());
        double[] excess = Array.ConvertAll(LandShares.Uses, use => targets.Sum(one => one[(int)use]) - wanted[use] / wanted.Total * total);
        int[] open = [.. Enumerable.Range(first, targets.Length - first).Where(one => !state.Districts[one].IsPinned)];
        void Even()
        {
            foreach (int from in Uses)
            {
                foreach (int to in Uses.Where(to => Math.Min(excess[from], -excess[to]) > Negligible * total))
                    Pass(from, to, open, excess);
            }
        }

        Even();
        foreach (int use in Uses)
        {
            while (-excess[use] > Notable * total && Introduce(use, open, excess))
                Even();
        }
    }

    public void Settle(int district, double[] areas) => (targets[district], totals[district]) = (areas, areas.Sum());

    /// <summary>
    /// Gives a use its least size in the district that suits it best of those that lack it, out of the largest use there.
    /// </summary>
    private bool Introduce(int use, int[] open, double[] excess)
    {
        var tables = state.Rules.Districts;
        double Least(int district, int of) => (tables.Limits[of].Least + Margin) * totals[district];
        int Giver(int district) => Uses.MaxBy(other => targets[district][other] - Least(district, other));
        var able = open.Where(district => totals[district] > 0 && targets[district][use] == 0 && Least(district, use) < -2 * excess[use]
            && targets[district][Giver(district)] - Least(district, Giver(district)) >= Least(district, use));
        if (able.Select(district => state.Districts[district])
            .MaxBy(unit => (tables.Rate((PlannedUse)use, unit.Factors).Total, unit.Luck)) is not { } best)
            return false;

        int giver = Giver(best.Number);
        double spare = targets[best.Number][giver] - Least(best.Number, giver),
            most = (tables.Limits[use].Largest - Margin) * totals[best.Number];
        Transfer(best.Number, giver, use, Math.Min(Math.Max(-excess[use], Least(best.Number, use)), Math.Min(spare, most)), excess);
        return targets[best.Number][use] > 0;
    }

    private void Transfer(int district, int from, int to, double amount, double[] excess)
    {
        (targets[district][from], targets[district][to]) = (targets[district][from] - amount, targets[district][to] + amount);
        (excess[from], excess[to]) = (excess[from] - amount, excess[to] + amount);
    }

    /// <summary>
    /// Directly where districts have both uses, and then by way of a third: offices to homes here, homes to industry there.
    /// </summary>
    private void Pass(int from, int to, int[] open, double[] excess)
    {
        double Due() => Math.Max(0, Math.Min(excess[from], -excess[to]));
        Move(from, to, Due(), open, excess);
        foreach (int third in Uses.Where(use => use != from && use != to))
        {
            double amount = Math.Min(Due(), Math.Min(Movable(from, third, open).Sum(), Movable(third, to, open).Sum()));
            Move(from, third, amount, open, excess);
            Move(third, to, amount, open, excess);
        }
    }

    private double[] Movable(int from, int to, int[] open)
    {
        var limits = state.Rules.Districts.Limits;
        return Array.ConvertAll(open, district => targets[district][to] == 0 ? 0 : Math.Max(0, Math.Min(
            targets[district][from] - (limits[from].Least + Margin) * totals[district],
            (limits[to].Largest - Margin) * totals[district] - targets[district][to])));
    }

    private void Move(int from, int to, double amount, int[] open, double[] excess)
    {
        double[] movable = Movable(from, to, open);
        double share = movable.Sum() is > 0 and var all ? Math.Clamp(amount / all, 0, 1) : 0;
        foreach (var (district, most) in open.Zip(movable))
            Transfer(district, from, to, share * most, excess);
    }
}
