// Measures rulesheets in ggp-base, whose classes and jars must be on the class path.
//
//   PlayerSpeed prover SECONDS FILE...   random joint moves per CPU second, a line for each file
//   PlayerSpeed network FILE...          the components of its network, a line for each file

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ggp.base.util.game.Game;
import org.ggp.base.util.gdl.grammar.Gdl;
import org.ggp.base.util.propnet.factory.OptimizingPropNetFactory;
import org.ggp.base.util.statemachine.MachineState;
import org.ggp.base.util.statemachine.StateMachine;
import org.ggp.base.util.statemachine.implementation.prover.ProverStateMachine;

final class PlayerSpeed implements DoubleFunction<double[]> {
  // The files take short turns, so that a busy spell of the machine slows them alike.
  private static final double TURN_SECONDS = 0.02;

  private final StateMachine machine = new ProverStateMachine();
  private MachineState state;
  private long moves;
  private double seconds;

  private PlayerSpeed(String file) throws IOException {
    machine.initialize(rules(file));
    state = machine.getInitialState();
  }

  private static List<Gdl> rules(String file) throws IOException {
    String text = Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
    return Game.createEphemeralGame(Game.preprocessRulesheet(text)).getRules();
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private void step() throws Exception {
    if (machine.isTerminal(state)) {
      machine.getGoals(state);
      state = machine.getInitialState();
    }
    state = machine.getRandomNextState(state);
  }

  // Plays until it has had that many seconds in all. Gives the moves and the seconds so far.
  @Override
  public double[] apply(double until) {
    double start = cpuSeconds() - seconds;
    // Reading the CPU clock costs as much as a quick move, so it is read once a millisecond.
    while (seconds < until) {
      long pause = System.nanoTime() + 1_000_000;
      do {
        try {
          step();
        } catch (Exception failure) {
          throw new IllegalStateException(failure);
        }
        moves++;
      } while (System.nanoTime() < pause);
      seconds = cpuSeconds() - start;
    }
    return new double[] {moves, seconds};
  }

  // With a copy of ggp-base of its own. That keeps all terms in one pool, in which one file's can
  // slow another's proofs.
  @SuppressWarnings("unchecked")
  private static DoubleFunction<double[]> isolated(String file) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    var loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    var constructor = loader.loadClass("PlayerSpeed").getDeclaredConstructor(String.class);
    constructor.setAccessible(true);
    return (DoubleFunction<double[]>) constructor.newInstance(file);
  }

  private static void takeTurns(List<DoubleFunction<double[]>> players, double from, double to) {
    for (double until = from; until < to; until += TURN_SECONDS) {
      for (DoubleFunction<double[]> player : players) {
        player.apply(until);
      }
    }
  }

  // After a warm-up of half the time that is not counted.
  private static void compareProvers(double duration, List<String> files) throws Exception {
    List<DoubleFunction<double[]>> players = new ArrayList<>();
    for (String file : files) {
      players.add(files.size() > 1 ? isolated(file) : new PlayerSpeed(file));
    }
    takeTurns(players, 0, duration / 2);
    List<double[]> warm = players.stream().map(player -> player.apply(duration / 2)).toList();
    takeTurns(players, duration / 2, duration * 3 / 2);
    for (int i = 0; i < players.size(); i++) {
      double[] end = players.get(i).apply(warm.get(i)[1] + duration);
      System.out.println((end[0] - warm.get(i)[0]) / (end[1] - warm.get(i)[1]));
    }
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments[0].equals("prover")) {
      List<String> files = List.of(arguments).subList(2, arguments.length);
      compareProvers(Double.parseDouble(arguments[1]), files);
    } else {
      // The builder prints too, so the figures come last.
      List<Integer> sizes = new ArrayList<>();
      for (String file : List.of(arguments).subList(1, arguments.length)) {
        sizes.add(OptimizingPropNetFactory.create(rules(file)).getSize());
      }
      sizes.forEach(System.out::println);
    }
  }
}
