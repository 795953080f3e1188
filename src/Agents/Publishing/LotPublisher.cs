namespace Cityloom.Agents;

/// <summary>Turns the parcels into the city's lots. The editor cuts them square to the street, so no patch's edge shows.</summary>
internal sealed class LotPublisher(Town town, CityEditor editor)
{
    /// <summary>The method knows only categories, and each is built as the model builds its category.</summary>
    public const string Uses = """
        {
          "uses": {
            "residential": { "label": "Homes", "category": "residential", "colour": "#fcd99d" },
            "commercial": { "label": "Commerce", "category": "commercial", "colour": "#cd6a63" },
            "industrial": { "label": "Industry", "category": "industrial", "colour": "#a3a7e2" },
            "green": { "label": "Parks", "category": "green", "colour": "#80ad85" }
          }
        }
        """;

    /// <summary>The density of a new home. The other densities are multiples of it.</summary>
    private const double NewDensity = 1;

    /// <summary>The density from which a lot takes the inner city's way of building, from 1 to that of the core.</summary>
    private const double InnerDensity = 1.6;

    /// <summary>The density from which it takes the core's, from 2 to 5.</summary>
    private const double CoreDensity = 2.8;

    /// <summary>The density at which homes in the core are tallest, from the core's to 10.</summary>
    private const double TallestDensity = 2 * CoreDensity;

    /// <summary>A lot that stands is built anew when its tallness should change by more than this, from 0.1 to 1.</summary>
    private const double RebuiltTallness = 0.25;

    /// <summary>So many traders add as much to the density as one resident, from 1 to 4.</summary>
    private const double TradersPerResident = 2;

    /// <summary>How many times as much as a home's own density that of its neighbours counts, from 0 to 4.</summary>
    private const double NearbyWeight = 2;

    /// <summary>The distance at which a patch's weight in the footprint falls to zero, in patches. It is just outside the circle.</summary>
    private const float CoverRadius = Land.Radius + 0.5f;

    /// <summary>The sum of weights at the footprint's edge, from 1 to 20. A lower one gives a wider footprint.</summary>
    private const float LeastCover = 6;

    /// <summary>In square metres.</summary>
    private const double Hectare = 1e4;

    private static readonly string[] Names = ["residential", "commercial", "industrial", "green"];

    public void Publish()
    {
        var plans = new LotPlan?[town.Record.Parcels + 1];
        foreach (var parcel in town.Parcels.Where(parcel => parcel.Lot is null))
            plans[parcel.Id] = PlanFor(parcel);

        var lots = LotsById();
        var kept = ReviseOwn(lots, plans);
        ReviseInherited(lots.Where(lot => !kept.ContainsKey(lot.Key) && town.World.IsAlive(lot.Value)).Select(lot => lot.Value));
        editor.AddGround(Footprint(plans));
        editor.PlanLots(place => plans[town[town.Land.PatchAt(place)].Parcel]);
        editor.Commit();
        town.Published = [.. LotsById().Select(lot => Entry(lot.Value, lots, kept, plans)).OfType<PublishedLot>()];
    }

    private static PublishedLot AsPlanned(Lot lot, int parcel, LotPlan plan) =>
        new(lot.Id, parcel, lot.Use, lot.Population, plan.Belt, (float)(plan.Tallness ?? 0));

    private Dictionary<LotId, Entity> LotsById() =>
        town.World.GetEntities(new QueryDescription().WithAll<Lot, Outline>()).ToDictionary(lot => town.World.Get<Lot>(lot).Id);

    /// <summary>A lot's line in the ledger, unless it is inherited.</summary>
    private PublishedLot? Entry(Entity entity, Dictionary<LotId, Entity> earlier, Dictionary<LotId, PublishedLot> kept, LotPlan?[] plans)
    {
        var lot = town.World.Get<Lot>(entity);
        if (kept.TryGetValue(lot.Id, out var was))
            return was with { Population = lot.Population };
        if (earlier.ContainsKey(lot.Id) || !town.World.TryGet(entity, out Appraisal appraisal))
            return null;

        // A lot's worth is its parcel's, which tells that from its neighbours.
        foreach (var (patch, _) in town.Land.Grid.CellsIn(Bounds.Of(town.World.Get<Outline>(entity).Points).Grown(Land.PatchMetres)))
        {
            if (plans[town[patch].Parcel] is { } plan && (float)plan.Value == appraisal.Value && plan.Use.Id == lot.Use)
                return AsPlanned(lot, town[patch].Parcel, plan);
        }

        return null;
    }

    /// <summary>A lot that stands from an earlier year goes with its parcel, and is rebuilt when that has grown much denser.</summary>
    /// <returns>Those that stay.</returns>
    private Dictionary<LotId, PublishedLot> ReviseOwn(Dictionary<LotId, Entity> lots, LotPlan?[] plans)
    {
        var kept = new Dictionary<LotId, PublishedLot>();
        foreach (var was in town.Published)
        {
            if (!lots.TryGetValue(was.Id, out var entity))
                continue;
            if (plans[was.Parcel] is not { } plan || plan.Use.Id != was.Use)
            {
                editor.RemoveLot(entity);
            }
            else if (plan.Belt != was.Belt || Math.Abs((plan.Tallness ?? 0) - was.Tallness) > RebuiltTallness)
            {
                editor.ConvertLot(entity, plan);
                kept[was.Id] = AsPlanned(town.World.Get<Lot>(entity), was.Parcel, plan);
            }
            else
            {
                int people = (int)Math.Round(plan.Density!.Value * town.World.Get<Outline>(entity).Area / Hectare);
                Occupy(entity, town.ParcelWith(was.Parcel), people);
                kept[was.Id] = was;
            }
        }

        return kept;
    }

    private void Occupy(Entity lot, in Parcel parcel, int people)
    {
        var world = town.World;
        if (parcel.Use == Use.Residential && editor.BuildingsOn(lot).Count == 0)
        {
            // Those who have come back to a lot that was cleared build it again.
            if (parcel.Lot is not null && people > 0)
                editor.RebuildLot(lot);
            return;
        }

        if (parcel.Use == Use.Residential)
            world.Get<Lot>(lot).Population = people;
        if (!world.Has<Appraisal>(lot))
            world.Add(lot, default(Appraisal));
        world.Set(lot, new Appraisal(parcel.Value, people));
    }

    private LotPlan PlanFor(in Parcel parcel)
    {
        ref readonly var around = ref town.Around(parcel.Patches[0]);
        double people = (around.Residents + around.Traders / TradersPerResident + around.Workers) / CircleSums.Parts;
        double nearby = people / Math.Max(1, around.Parcels - around.Parks);
        double density = parcel.Use == Use.Residential ? (parcel.Density + NearbyWeight * nearby) / (1 + NearbyWeight) : nearby;
        var (belt, low, high) = BandOf(density);
        return new LotPlan(editor.City.Model[Names[(int)parcel.Use]])
        {
            Belt = parcel.Use == Use.Park ? Belt.Outskirts : belt,
            Tallness = parcel.Use == Use.Residential ? Math.Clamp((density - low) / (high - low), 0, 1) : null,
            Density = parcel.Density * Hectare / (Land.PatchMetres * Land.PatchMetres),
            Value = parcel.Value,
            Year = parcel.Year,
        };
    }

    /// <summary>The belt for a density, and the densities of its lowest and its tallest homes.</summary>
    private static (Belt Belt, double Low, double High) BandOf(double density) => density switch
    {
        < InnerDensity => (Belt.Outskirts, NewDensity, InnerDensity),
        < CoreDensity => (Belt.Inner, InnerDensity, CoreDensity),
        _ => (Belt.Core, CoreDensity, TallestDensity),
    };

    /// <summary>An inherited lot goes if it was cleared, is rebuilt if it was converted, and else only takes its new residents.</summary>
    private void ReviseInherited(IEnumerable<Entity> lots)
    {
        var world = town.World;
        var model = editor.City.Model;
        var parcels = town.Parcels.Where(parcel => parcel.Lot is not null).ToDictionary(parcel => parcel.Lot!.Value);
        foreach (var entity in lots)
        {
            var lot = world.Get<Lot>(entity);
            if (!parcels.TryGetValue(lot.Id, out var parcel))
            {
                if (town[town.Land.PatchAt(world.Get<Outline>(entity).Centre)].IsCleared)
                    editor.RemoveLot(entity);
            }
            else if (parcel.Use != ExistingCity.UseOf(model[lot.Use]))
            {
                editor.ConvertLot(entity, PlanFor(parcel));
            }
            else
            {
                Occupy(entity, parcel, parcel.Population);
            }
        }
    }

    /// <summary>The ground within about three patches of a new parcel, with a smooth edge that keeps off reserved land.</summary>
    private Shape Footprint(LotPlan?[] plans)
    {
        var cover = new float[town.Land.Grid.Count];
        float[] weights = Array.ConvertAll(Land.CircleCells, cell => CoverRadius - MathF.Sqrt(cell.X * cell.X + cell.Y * cell.Y));
        for (int patch = 0; patch < cover.Length; patch++)
        {
            bool isBuilt = plans[town[patch].Parcel] is not null;
            bool isKeptFree = town.Steering.Reserved[patch] && town.IsEmpty(patch);
            if (!isBuilt && !isKeptFree)
                continue;
            int sign = isBuilt ? 1 : -1;
            for (int i = 0; i < weights.Length; i++)
                cover[patch + town.Land.Circle[i]] += sign * weights[i];
        }
        return Shape.Above(town.Land.Grid, cover, LeastCover);
    }
}
