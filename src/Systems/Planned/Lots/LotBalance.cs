namespace Cityloom.Systems;

/// <summary>A lot as its district's allocation sees it. The lots of a block are listed in their order along its streets.</summary>
/// <param name="Row">Its place among the world's lots.</param>
/// <param name="Block">Its block.</param>
/// <param name="Area">In square metres.</param>
/// <param name="Use">Its use.</param>
internal record struct PlannedLot(int Row, LandUnit Block, double Area, PlannedUse Use);

/// <summary>Gives single lots of a district other uses, the most suitable first, until it has its targets and keeps table 2.</summary>
internal sealed class LotBalance
{
    /// <summary>The most swaps of two lots in one district. From 0 to 20.</summary>
    private const int MostSwaps = 8;

    /// <summary>Lots are swapped while a use is this share of the district over its target. From 0.001 to 0.01.</summary>
    private const double WorthASwap = 0.002;

    /// <summary>A swap must remove at least this share of the surplus. From 0.1 to 0.5.</summary>
    private const double LeastSwapGain = 0.25;

    /// <summary>The share of the district by which a use stays inside its limits, so that they hold after an export's rounding.</summary>
    private const double RoundingMargin = 1e-5;

    private readonly PlannedLot[] lots;
    private readonly AllocationTables tables;
    private readonly double[] targets;
    private readonly Interval[] allowed;

    public LotBalance(PlannedLot[] lots, double[] targets, PlanningRules rules)
    {
        this.lots = lots;
        this.targets = targets;
        tables = rules.Lots;
        foreach (var lot in lots)
            Areas[(int)lot.Use] += lot.Area;

        double total = Areas.Sum();
        Interval RangeOf(SizeLimits limits)
        {
            // A use that may fill the district has no upper limit to keep clear of.
            double largest = limits.Largest < 1 ? limits.Largest - RoundingMargin : limits.Largest + 1;
            return new Interval((limits.Least + RoundingMargin) * total, largest * total);
        }

        allowed = [.. rules.Districts.Limits.Select((limits, use) => targets[use] > 0 ? RangeOf(limits) : new(0, Allocator.Nothing))];
    }

    /// <summary>The square metres that each use has.</summary>
    public double[] Areas { get; } = new double[LandShares.Count];

    /// <returns>Whether the limits hold.</returns>
    public bool Settle()
    {
        foreach (var use in tables.Order)
            Fill(use);
        for (int changes = 0; changes < lots.Length && Array.FindIndex(LandShares.Uses, use => Breach(use, 0) > 0) >= 0; changes++)
        {
            if (!Mend())
                return false;
        }

        int swaps = 0;
        while (swaps < MostSwaps && Swap())
            swaps++;
        return Array.TrueForAll(LandShares.Uses, use => Breach(use, 0) == 0);
    }

    private void Fill(PlannedUse use)
    {
        double Surplus(PlannedUse of) => Areas[(int)of] - targets[(int)of];
        if (Surplus(use) >= 0)
            return;

        // Among equals, one block at a time and along its street, so that shops and offices stand in rows.
        (double, double, int) RankOf(int lot) => (-tables.Rate(use, FactorsOf(lot)).Total, lots[lot].Block.Luck, lot);
        var best = new PriorityQueue<int, (double, double, int)>(
            Enumerable.Range(0, lots.Length).Where(lot => Surplus(lots[lot].Use) > 0).Select(lot => (lot, RankOf(lot))));
        while (Surplus(use) < 0 && best.TryDequeue(out int lot, out var rank))
        {
            double spare = Surplus(lots[lot].Use);
            double lack = -Surplus(use);
            if (spare <= 0 || lots[lot].Area >= Math.Min(2 * lack, lack + spare) || rank != RankOf(lot))
                continue;
            Convert(lot, use);
            foreach (int next in (ReadOnlySpan<int>)[lot - 1, lot + 1])
            {
                if ((uint)next < lots.Length)
                    best.Enqueue(next, RankOf(next));
            }
        }
    }

    /// <summary>Makes the one change that leaves the limits least broken, and the targets least missed.</summary>
    private bool Mend()
    {
        var best = (Lot: -1, Use: default(PlannedUse));
        var least = (Breach: -Allocator.Nothing, Miss: double.MinValue);
        double Miss(PlannedUse use, double change) =>
            Math.Abs(Areas[(int)use] + change - targets[(int)use]) - Math.Abs(Areas[(int)use] - targets[(int)use]);
        foreach (var (lot, (_, _, area, from)) in lots.Index())
        {
            foreach (var to in LandShares.Uses)
            {
                double breach = Breach(from, -area) - Breach(from, 0) + Breach(to, area) - Breach(to, 0);
                var change = (Math.Round(breach, 3), Miss(from, -area) + Miss(to, area));
                if (to != from && change.CompareTo(least) < 0)
                {
                    best = (lot, to);
                    least = change;
                }
            }
        }

        if (best.Lot >= 0)
            Convert(best.Lot, best.Use);
        return best.Lot >= 0;
    }

    /// <summary>
    /// Where lots are large, a use overshoots. It then trades one of its lots for a smaller one of the use that lacks most.
    /// </summary>
    private bool Swap()
    {
        double Surplus(PlannedUse use) => Areas[(int)use] - Math.Max(targets[(int)use], allowed[(int)use].Low);
        var over = LandShares.Uses.MaxBy(Surplus);
        var under = LandShares.Uses.MinBy(Surplus);
        double wanted = Math.Min(Surplus(over), allowed[(int)under].High - Areas[(int)under]);
        double most = 0;
        if (wanted < WorthASwap * Areas.Sum())
            return false;

        int[] smaller = [.. Enumerable.Range(0, lots.Length).Where(lot => lots[lot].Use == under).OrderBy(lot => lots[lot].Area)];
        double[] sizes = Array.ConvertAll(smaller, lot => lots[lot].Area);
        var best = (Given: -1, Taken: -1);
        foreach (var (given, lot) in lots.Index().Where(one => one.Item.Use == over))
        {
            int found = Array.BinarySearch(sizes, lot.Area - wanted);
            int place = found < 0 ? ~found : found;
            if (place < sizes.Length && lot.Area - sizes[place] > most)
            {
                best = (given, smaller[place]);
                most = lot.Area - sizes[place];
            }
        }

        if (most < LeastSwapGain * wanted)
            return false;
        Convert(best.Given, under);
        Convert(best.Taken, over);
        return true;
    }

    /// <summary>The square metres by which a use would be outside its limits after a change.</summary>
    private double Breach(PlannedUse use, double change) =>
        Math.Max(0, Math.Max(allowed[(int)use].Low - 1e-6 - Areas[(int)use] - change, Areas[(int)use] + change - allowed[(int)use].High));

    private Factors FactorsOf(int lot)
    {
        int Beside(int other) => (uint)other < lots.Length && lots[other].Block == lots[lot].Block ? 1 << (int)lots[other].Use : 0;
        var block = lots[lot].Block;
        return new Factors(block.Highway, block.LandValue, block.Density, 1 << (int)lots[lot].Use, Beside(lot - 1) | Beside(lot + 1));
    }

    private void Convert(int lot, PlannedUse use)
    {
        Areas[(int)lots[lot].Use] -= lots[lot].Area;
        Areas[(int)use] += lots[lot].Area;
        lots[lot].Use = use;
    }
}
