namespace Cityloom.Tests;

/// <summary>Random changes to a world and to a plain dictionary, which must agree after each.</summary>
public class WorldModelTests
{
    private static readonly Kind[] Kinds =
        [Kind.Of(n => n), Kind.Of(n => n / 2.0), Kind.Of(n => $"text {n}"), Kind.Of(_ => new Tag()), Kind.Of(n => (n, -n))];

    private readonly World world = new();
    private readonly Dictionary<Entity, Dictionary<Type, object>> model = [];
    private readonly List<Entity> dead = [];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_world_behaves_as_a_dictionary_of_dictionaries(int seed)
    {
        var random = new Random(seed);
        for (int step = 0; step < 500; step++)
        {
            Change(random, null);
            AssertAgreement(random);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_command_buffer_has_the_effect_of_the_same_calls_made_directly(int seed)
    {
        var random = new Random(seed);
        var buffer = new CommandBuffer();
        for (int round = 0; round < 40; round++)
        {
            Create(random);
            for (int step = 0; step < 12 && model.Count > 0; step++)
                Change(random, buffer);
            buffer.Playback(world);
            AssertAgreement(random);
        }
    }

    private void Create(Random random)
    {
        int n = random.Next();
        if (random.Next(4) == 0)
        {
            foreach (var entity in world.CreateMany(random.Next(4), ComponentType.Of<double>(), ComponentType.Of<int>()).Entities)
                model.Add(entity, new() { [typeof(int)] = 0, [typeof(double)] = 0.0 });
            return;
        }
        (Entity Entity, object[] Components) made = random.Next(4) switch
        {
            0 => (world.Create(), []),
            1 => (world.Create(n), [n]),
            2 => (world.Create("a", n), ["a", n]),
            _ => (world.Create(n, new Tag(), 1.5), [n, new Tag(), 1.5]),
        };
        model.Add(made.Entity, made.Components.ToDictionary(component => component.GetType()));
    }

    private void Change(Random random, CommandBuffer buffer)
    {
        if (buffer is null && (model.Count == 0 || random.Next(5) == 0))
        {
            Create(random);
            return;
        }
        var entity = model.Keys.ElementAt(random.Next(model.Count));
        var kind = Kinds[random.Next(Kinds.Length)];
        if (random.Next(6) == 0)
        {
            (buffer is null ? world.Destroy : (Action<Entity>)buffer.Destroy)(entity);
            model.Remove(entity);
            dead.Add(entity);
        }
        else if (model[entity].ContainsKey(kind.Type) && random.Next(2) == 0)
        {
            kind.Remove(world, buffer, entity);
            model[entity].Remove(kind.Type);
        }
        else
        {
            model[entity][kind.Type] = kind.Put(world, buffer, entity, random.Next(), model[entity].ContainsKey(kind.Type));
        }
    }

    private void AssertAgreement(Random random)
    {
        Assert.Equal(model.Count, world.Size);
        Assert.DoesNotContain(dead, world.IsAlive);
        foreach (var (entity, components) in model)
        {
            Assert.Equal(components.Count, world.GetAllComponents(entity).Length);
            foreach (var kind in Kinds)
                Assert.True(Equals(components.GetValueOrDefault(kind.Type), kind.Read(world, entity)));
        }

        var roles = Kinds.ToLookup(_ => random.Next(6));
        var query = new QueryDescription();
        foreach (int role in new[] { 0, 1, 2 })
            query = roles[role].Aggregate(query, (narrowed, kind) => kind.Narrow(narrowed, role));
        var expected = model.Where(entry => roles[0].All(kind => entry.Value.ContainsKey(kind.Type))
            && (!roles[1].Any() || roles[1].Any(kind => entry.Value.ContainsKey(kind.Type)))
            && !roles[2].Any(kind => entry.Value.ContainsKey(kind.Type))).ToList();
        Assert.Equal(expected.Count, world.CountEntities(query));
        Assert.Equal(
            expected.Select(entry => entry.Key).OrderBy(entity => entity.Id), world.GetEntities(query).OrderBy(entity => entity.Id));
        world.Query(query.WithAll<int>(), (Entity entity, ref int value) => Assert.Equal(model[entity][typeof(int)], value));
    }

    private record struct Tag;

    private sealed record Kind(
        Type Type,
        Func<World, CommandBuffer, Entity, int, bool, object> Put,
        Action<World, CommandBuffer, Entity> Remove,
        Func<World, Entity, object> Read,
        Func<QueryDescription, int, QueryDescription> Narrow)
    {
        public static Kind Of<T>(Func<int, T> make) => new(
            typeof(T),
            (world, buffer, entity, n, present) =>
            {
                Action<Entity, T> put = buffer is not null ? (present ? buffer.Set : buffer.Add) : present ? (e, value) =>
                    world.Set(e, value) : world.Add;
                put(entity, make(n));
                return make(n);
            },
            (world, buffer, entity) => (buffer is null ? world.Remove<T> : (Action<Entity>)buffer.Remove<T>)(entity),
            (world, entity) =>
                world.TryGet(entity, out T value) && world.Has<T>(entity) && Equals(value, world.Get<T>(entity)) ? value : null,
            (query, role) => role switch { 0 => query.WithAll<T>(), 1 => query.WithAny<T>(), _ => query.WithNone<T>() });
    }
}
