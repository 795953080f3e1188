using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Builds on the lots, houses exactly the city's people, and gives each home the floors that its residents need.</summary>
internal sealed class HousingSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>
    /// The share of the homes' greatest capacity that is sure to fit, since fewer people get looser homes. From 0.5 to 0.9.
    /// </summary>
    private const double SureToFit = 0.8;

    /// <summary>A home gets another floor once it lacks this share of one. From 0 to 0.5.</summary>
    private const double Crowding = 0.25;

    public override void Update(in int step)
    {
        state.CloseStep();
        new BuildingSystem(City).Update(step);
        var lots = World.Having<Lot>();
        var buildings = World.Having<Building>();
        var footprints = new double[lots.Select(lot => World.Get<Lot>(lot).Id.Value + 1).DefaultIfEmpty().Max()];
        World.Query(new QueryDescription().WithAll<Building, Outline>(),
            (ref Building one, ref Outline outline) => footprints[one.Lot.Value] += outline.Area);

        var map = new ShapeMap(state.Neighbourhoods.ConvertAll(unit => unit.Shape));
        Home[] homes =
        [
            .. from entity in World.GetEntities(BuildingSystem.Unedited)
               let lot = World.Get<Lot>(entity)
               where lot.Population > 0
               let kind = Model.LotKinds[lot.Kind.Index]
               let perFloor = footprints[lot.Id.Value] / kind.FloorPerPerson
               let neighbourhood = state.Neighbourhoods[map.At(World.Get<Outline>(entity).Centre)]
               select new Home(entity, neighbourhood, perFloor, perFloor * kind.Floors.At(0.5),
                   perFloor * Math.Floor(state.Rules.Tallest * kind.Floors.High)),
        ];

        var floors = new int[footprints.Length];
        foreach (var (home, residents) in homes.Zip(House(homes)))
        {
            ref var lot = ref World.Get<Lot>(home.Lot);
            lot.Population = residents;
            floors[lot.Id.Value] = Math.Max(1, (int)Math.Ceiling(residents / home.PerFloor - Crowding));
        }

        foreach (var entity in buildings)
        {
            ref var building = ref World.Get<Building>(entity);
            int needed = floors[building.Lot.Value];
            if (needed == 0)
                continue;
            building.Height = (float)Math.Round(building.Height * needed / building.Floors, 1);
            building.Floors = needed;
        }

        TakeCensus(homes);
    }

    /// <summary>Each district's people by its homes' usual floor space; those who find none go where there is room to spare.</summary>
    private int[] House(Home[] homes)
    {
        double most = homes.Sum(home => home.Most);
        if (most < state.Population && state.Settings.Population is not null)
        {
            if (!City.WasEditedBetweenStages)
                throw CannotHouse(most);
            City.Note("population", Invariant($"Its edits leave the plan too few homes for {state.Population:N0} people."));
        }
        if (most < state.Population)
            ThinOut(SureToFit * most);

        var usual = homes.AggregateBy(home => home.Neighbourhood.Region, 0.0, (sum, home) => sum + home.Usual).ToDictionary();
        double[] people = Array.ConvertAll(homes, home =>
        {
            int district = home.Neighbourhood.Region;
            return Math.Min(home.Most, state.Districts[district].People * home.Usual / usual[district]);
        });
        double homeless = state.Population - people.Sum();
        double spare = most - people.Sum();
        double soFar = 0;
        int[] residents = new int[homes.Length];
        int housed = 0;
        for (int i = 0; i < homes.Length; i++)
        {
            soFar += people[i] + (spare > 0 ? homeless * (homes[i].Most - people[i]) / spare : 0);
            residents[i] = Math.Max(0, (i == homes.Length - 1 ? state.Population : (int)Math.Round(soFar)) - housed);
            housed += residents[i];
        }

        return residents;
    }

    /// <summary>Lowers a default population that the shares leave too few homes for.</summary>
    private void ThinOut(double people)
    {
        state.Districts.ForEach(district => district.People *= Math.Floor(people) / state.Population);
        state.Population = (int)people;
    }

    private InputException CannotHouse(double most)
    {
        double share = state.Settings.WantedShares.Residential;
        double factor = state.Population / Math.Max(1, SureToFit * most);
        double land = World.All<Lot, Outline>()
            .Where(lot => state.UseOf(lot.Item1.Use) == PlannedUse.Residential).Sum(lot => lot.Item2.Area);
        double limit = 100 * state.Rules.Districts.Limits[(int)PlannedUse.Residential].Largest;
        double kilometres = Math.Ceiling(City.Settings.Diameter * Math.Sqrt(factor) / 100) / 10;
        string[] remedies =
        [
            Invariant($"--population {Math.Floor(SureToFit * most):0}"),
            .. share * factor <= limit ? [Invariant($"residential={Math.Ceiling(share * factor)} in --shares")] : Array.Empty<string>(),
            .. 1000 * kilometres <= SettingLimits.LargestDiameter ? [Invariant($"--diameter {kilometres}km")] : Array.Empty<string>(),
        ];
        return InputException.InSetting(
            "population",
            Invariant($"{share}% of the lots, or {land / PlanningState.Hectare:N0} ha, house at most {most:N0} people, ")
            + Invariant($"and not {state.Population:N0}. ")
            + $"Try {string.Join(", or ", remedies)}.");
    }

    private void TakeCensus(Home[] homes)
    {
        foreach (var unit in state.Districts.Concat(state.Neighbourhoods))
            World.Get<Allocation>(unit.Entity).People = 0;
        foreach (var home in homes)
        {
            World.Get<Allocation>(home.Neighbourhood.Entity).People += World.Get<Lot>(home.Lot).Population;
            World.Get<Allocation>(state.Districts[home.Neighbourhood.Region].Entity).People += World.Get<Lot>(home.Lot).Population;
        }
    }

    /// <summary>A residential lot with a building, and the people that one floor of that holds, its usual floors, and its most.</summary>
    private readonly record struct Home(Entity Lot, LandUnit Neighbourhood, double PerFloor, double Usual, double Most);
}
