using System.Diagnostics;

namespace Cityloom.Ecs;

/// <summary>Systems that run in order under one name, each of them timed.</summary>
public sealed class Group<T> : ISystem<T>
{
    private readonly List<ISystem<T>> systems = [];
    private readonly List<long> ticks = [];
    private bool initialized;

    /// <summary>Makes a group of the given systems.</summary>
    public Group(string name, params ReadOnlySpan<ISystem<T>> systems)
    {
        Name = name;
        foreach (var system in systems)
            Add(system);
    }

    /// <summary>The group's name.</summary>
    public string Name { get; }

    /// <summary>More names by which a schedule finds it, unless another stage has them as its own.</summary>
    internal IReadOnlyList<string> Aliases { get; set; } = [];

    /// <summary>The systems, in running order.</summary>
    public IReadOnlyList<ISystem<T>> Systems => systems;

    /// <summary>The system that is running, or that ran last; after an exception, the one that threw it.</summary>
    internal ISystem<T>? Current { get; private set; }

    /// <summary>The time spent in all the systems so far.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(0, ticks.Sum());

    /// <summary>The time spent so far in the system at one place in the order.</summary>
    public TimeSpan ElapsedAt(int index) => Stopwatch.GetElapsedTime(0, ticks[index]);

    /// <summary>Adds a system after the others.</summary>
    public void Add(ISystem<T> system) => Insert(systems.Count, system);

    /// <summary>Adds a system at a place in the order, and initializes it if the group has started.</summary>
    public void Insert(int index, ISystem<T> system)
    {
        systems.Insert(index, system);
        ticks.Insert(index, 0);
        if (initialized)
            system.Initialize();
    }

    /// <summary>Puts a system in the place of the one that is there.</summary>
    public void Replace(int index, ISystem<T> system)
    {
        RemoveAt(index);
        Insert(index, system);
    }

    /// <summary>Takes out the system at a place in the order.</summary>
    public void RemoveAt(int index)
    {
        systems.RemoveAt(index);
        ticks.RemoveAt(index);
    }

    /// <summary>Initializes every system, unless that has been done.</summary>
    public void Initialize()
    {
        if (initialized)
            return;
        initialized = true;
        for (int i = 0; i < systems.Count; i++)
        {
            long start = Stopwatch.GetTimestamp();
            (Current = systems[i]).Initialize();
            ticks[i] += Stopwatch.GetTimestamp() - start;
        }
    }

    /// <summary>Updates every system in order.</summary>
    public void Update(in T state)
    {
        Initialize();
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < systems.Count; i++)
        {
            (Current = systems[i]).Update(state);
            long end = Stopwatch.GetTimestamp();
            ticks[i] += end - start;
            start = end;
        }
    }
}
