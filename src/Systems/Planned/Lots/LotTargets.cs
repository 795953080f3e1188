namespace Cityloom.Systems;

/// <summary>The square metres of lot that each use is to have in each district.</summary>
/// <remarks>
/// Streets take more of some districts than of others, so their shares alone would miss the city's. The difference is moved from use
/// to use, evenly over the districts that are not pinned or settled, and within their limits.
/// </remarks>
internal sealed class LotTargets
{
    /// <summary>The share of a district by which a target stays inside a limit that it is moved toward. From 0.001 to 0.01.</summary>
    private const double Margin = 0.004;

    /// <summary>A smaller share of the city's lots is not worth moving. From 0.0001 to 0.001.</summary>
    private const double Negligible = 0.0002;

    /// <summary>A use that lacks a larger share of the city's lots is brought to another district. From 0.001 to 0.01.</summary>
    private const double Notable = 0.003;

    private static readonly int[] Uses = [.. Enumerable.Range(0, LandShares.Count)];

    private readonly PlanningState state;
    private readonly double[] totals;
    private readonly double[][] targets;

    public LotTargets(PlanningState state, double[] totals)
    {
        this.state = state;
        this.totals = totals;
        targets = new double[state.Districts.Count][];
        foreach (var (i, district) in state.Districts.Index())
            targets[i] = Array.ConvertAll(district.Land, land => land / district.Area * totals[district.Number]);
    }

    public double[] this[int district] => targets[district];

    /// <summary>Brings the city's totals to its shares, by the districts from one on.</summary>
    public void Adjust(int first)
    {
        var wanted = state.Settings.WantedShares;
        double total = totals.Sum();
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

    public void Settle(int district, double[] areas)
    {
        targets[district] = areas;
        totals[district] = areas.Sum();
    }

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
        double spare = targets[best.Number][giver] - Least(best.Number, giver);
        double most = (tables.Limits[use].Largest - Margin) * totals[best.Number];
        Transfer(best.Number, giver, use, Math.Min(Math.Max(-excess[use], Least(best.Number, use)), Math.Min(spare, most)), excess);
        return targets[best.Number][use] > 0;
    }

    private void Transfer(int district, int from, int to, double amount, double[] excess)
    {
        targets[district][from] -= amount;
        targets[district][to] += amount;
        excess[from] -= amount;
        excess[to] += amount;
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
        double all = movable.Sum();
        double share = all > 0 ? Math.Clamp(amount / all, 0, 1) : 0;
        foreach (var (district, most) in open.Zip(movable))
            Transfer(district, from, to, share * most, excess);
    }
}
