using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Settles the lots' uses a district at a time, so that the city has its shares by the area of its lots.</summary>
internal sealed class LotAllocationSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>The percentage points by which a share may miss.</summary>
    private const double Tolerance = 1;

    /// <summary>The head start of a use's usual kind of lot, in the logarithm of the ratio of areas. From 0 to 1.</summary>
    private const double UsualKindBonus = 0.5;

    private readonly List<Entity> givenUp = [];
    private PlannedLot[][] byDistrict = [];
    private LotTargets? targets;
    private int next;

    public bool HasMoreToDo() => next == 0 || next < state.Districts.Count;

    public override void Update(in int step)
    {
        targets ??= Survey();
        var district = state.Districts[next];
        var lots = byDistrict[next];
        targets.Adjust(first: next);
        var balance = new LotBalance(lots, targets[next], state.Rules);
        bool holds = lots.Length > 0 && balance.Settle();
        double[] areas = holds ? balance.Areas : new double[LandShares.Count];
        int changed = holds ? lots.Count(Apply) : 0;
        givenUp.AddRange(holds ? [] : lots.Select(lot => state.Lots[lot.Row].Lot));
        targets.Settle(next, areas);
        next++;
        if (holds)
            Record(district, lots);

        string shares = string.Join(", ", LandShares.Uses.Where(use => areas[(int)use] > Allocator.Nothing)
            .Select(use => Invariant($"{100 * areas[(int)use] / areas.Sum():0.#}% {state[use].Label.ToLowerInvariant()}")));
        state.Record(new AllocationStep(PlanLevel.Lot, district.Number, null, holds
            ? Invariant(
                $"District {district.Number}: {changed} of {lots.Length} lots take a use other than their block's, which makes {shares}.")
            : Invariant($"District {district.Number} has too few lots for its shares, and stays open land.")));
        if (HasMoreToDo())
            return;
        if (!MeetsShares(MadeShares(targets)))
            SettleAgain(targets);
        givenUp.FindAll(state.Owns).ForEach(new FabricWriter(City).Remove);
        CheckShares(MadeShares(targets));
    }

    /// <summary>In a small town the last districts may miss by more than they can make up. The earlier ones then help.</summary>
    private void SettleAgain(LotTargets settled)
    {
        foreach (var district in state.Districts.Where(one => !one.IsPinned && settled[one.Number].Sum() > 0))
        {
            var before = new double[LandShares.Count];
            PlannedLot[] lots = [.. byDistrict[district.Number]];
            Array.ForEach(lots, lot => before[(int)lot.Use] += lot.Area);
            settled.Adjust(first: district.Number);
            var balance = new LotBalance(lots, settled[district.Number], state.Rules);
            bool holds = balance.Settle();
            settled.Settle(district.Number, holds ? balance.Areas : before);
            if (!holds)
                continue;
            Array.ForEach(lots, lot => Apply(lot));
            Record(district, lots);
        }
    }

    /// <summary>From here on, a district's and its neighbourhoods' shares are those of their lots.</summary>
    private void Record(LandUnit district, PlannedLot[] lots)
    {
        var parts = lots.ToLookup(lot => state.Neighbourhoods[lot.Block.Region]).Where(part => part.Key.Region == district.Number);
        foreach (var (unit, own) in parts.Select(part => (part.Key, part.ToArray())).Append((district, lots)))
        {
            var areas = new double[LandShares.Count];
            foreach (var lot in own)
                areas[(int)lot.Use] += lot.Area;
            World.Get<Allocation>(unit.Entity).Shares = LandShares.Of(use => 100 * areas[(int)use] / areas.Sum());
        }

        state.SetUse(district, World.Get<Allocation>(district.Entity).Shares.Dominant);
    }

    private LotTargets Survey()
    {
        var districts = new ShapeMap(state.Districts.ConvertAll(one => one.Shape));
        var lists = state.Districts.ConvertAll(_ => new List<PlannedLot>());
        PlannedUse[] uses = [.. Model.Uses.Select(use => state.UseOf(use.Id))];
        foreach (var (row, (lot, block)) in state.Lots.Index().Where(one => state.Owns(one.Item.Lot)))
        {
            var outline = World.Get<Outline>(lot);
            lists[districts.At(outline.Centre)].Add(new PlannedLot(row, block, outline.Area, uses[World.Get<Lot>(lot).Use.Index]));
        }

        byDistrict = [.. lists.Select(list => list.ToArray())];
        return new LotTargets(state, Array.ConvertAll(byDistrict, lots => lots.Sum(lot => lot.Area)));
    }

    /// <returns>Whether the lot changed.</returns>
    private bool Apply(PlannedLot planned)
    {
        var entity = state.Lots[planned.Row].Lot;
        if (!state.Owns(entity))
            return false;
        ref var lot = ref World.Get<Lot>(entity);
        var use = state[planned.Use].Id;
        if (lot.Use == use)
            return false;

        // Of the use's kinds of lot, it takes the one whose lots are most like its own in size.
        var fabric = Model.Fabrics[use.Index];
        var usual = fabric.KindIn(state.Belts.Of(planned.Use, state.Neighbourhoods[planned.Block.Region]), planned.Block.Luck);
        double Misfit(LotKind kind) =>
            Math.Abs(Math.Log(kind.Width.At(0.5) * kind.Depth / planned.Area)) - (ReferenceEquals(kind, usual) ? UsualKindBonus : 0);
        var kinds = fabric.Lots.SelectMany(belt => belt.Entries).Select(entry => entry.Thing);
        lot.Use = use;
        lot.Kind = kinds.MinBy(Misfit)!.Id;
        return true;
    }

    private LandShares MadeShares(LotTargets settled)
    {
        double total = state.Districts.Sum(district => settled[district.Number].Sum());
        return LandShares.Of(use => total > 0 ? 100 * state.Districts.Sum(district => settled[district.Number][(int)use]) / total : 0);
    }

    private bool MeetsShares(LandShares made) =>
        Array.TrueForAll(LandShares.Uses, use => Math.Abs(made[use] - state.Settings.WantedShares[use]) <= Tolerance);

    private void CheckShares(LandShares made)
    {
        if (MeetsShares(made))
            return;
        if (City.WasEditedBetweenStages)
        {
            City.Note("shares", $"Its edits leave the plan's lots no nearer to --shares than {made.Rounded()}.");
            return;
        }
        string remedy = state.Settings.Pins.Count > 0 ? "Pin less" : "Raise --diameter, or lower --lot-scale";
        throw InputException.InSetting("shares", made.Total == 0
            ? $"the city has too few lots to share out. {remedy}."
            : Invariant($"the city's {World.Count<Lot>()} lots come no nearer than {made.Rounded()}. {remedy}."));
    }
}
