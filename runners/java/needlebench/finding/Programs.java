package needlebench.finding;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import needlebench.calls.Candidate;
import needlebench.calls.Operation;
import needlebench.calls.Program;
import needlebench.subject.Fact;
import needlebench.subject.Options;

/** Proposes each `main`, with the forms of input that its ways of reading allow. */
final class Programs {
    private static final int USUAL = 24;
    private static final List<String> WITH_NUMBERS = List.of("1\\nA\\nB\\n", "a\\nA\\nb\\nB\\n",
            "1\\na\\nA\\nB\\n", "A\\nB\\n" + Defaults.ALPHABET + "\\n" + Defaults.MODULUS + "\\n",
            "a\\nA\\nB\\n", "A\\n1\\nB\\n", "a b\\nA\\nB\\n",
            "A\\nB\\n" + Defaults.MODULUS + "\\n");

    private final Inventory inventory;
    private final Options options;
    private final List<Candidate> found = new ArrayList<>();
    private Method main;
    private Set<String> mentions;

    Programs(Inventory inventory, Options options) {
        this.inventory = inventory;
        this.options = options;
    }

    List<Candidate> find(List<Class<?>> classes) {
        for (Class<?> type : classes) {
            for (Method method : inventory.methods(type)) {
                if (Inventory.isMain(method) && method.getDeclaringClass() == type) {
                    addForms(method);
                }
            }
        }
        return found;
    }

    private void addForms(Method method) {
        main = method;
        Candidate whole = new Candidate(0);
        whole.addRoot(main);
        mentions = inventory.facts().reached(whole.roots(), Fact.MENTIONS);
        if (options.has("stdin") || options.has("arguments")) {
            add(options.get("stdin"), options.get("arguments"), USUAL, false);
            return;
        }
        addBothOrders("", "A B", USUAL / 2);
        if (!readsInput()) {
            return;
        }
        int weight = USUAL;
        addBothOrders("A\\nB\\n", "", weight);
        if (mentionsAny("String.split", "java.util.StringTokenizer.nextToken")) {
            addBothOrders("A B\\n", "", --weight);
        }
        if (mentionsAny("java.util.Scanner.nextInt", "Integer.parseInt", "Integer.valueOf")) {
            for (String form : WITH_NUMBERS) {
                addBothOrders(form, "", --weight);
            }
        }
    }

    /** The reader may be a static field of another class, or be made by a course's library. */
    private boolean readsInput() {
        return mentionsAny("System.in", "java.io.FileDescriptor.in", "java.util.Scanner.nextLine",
                "java.util.Scanner.next", "java.io.BufferedReader.readLine");
    }

    private boolean mentionsAny(String... names) {
        return !Collections.disjoint(mentions, List.of(names));
    }

    /** In a form, A and B are the two strings, and a and b their lengths. */
    private void addBothOrders(String input, String arguments, int weight) {
        add(fill(input, false), fill(arguments, false), weight, false);
        add(fill(input, true), fill(arguments, true), weight, true);
    }

    private static String fill(String form, boolean patternFirst) {
        return form.replace(patternFirst ? "b" : "a", "{n}")
                .replace(patternFirst ? "a" : "b", "{m}")
                .replace(patternFirst ? "B" : "A", "{text}")
                .replace(patternFirst ? "A" : "B", "{pattern}");
    }

    private void add(String input, String arguments, int weight, boolean patternFirst) {
        Program program = new Program(main, input, arguments);
        Candidate candidate = new Candidate(weight);
        candidate.define(Operation.CALL, program);
        candidate.describe(program.toString());
        candidate.addRoot(main);
        candidate.addTrait("void", true);
        candidate.addTrait("credible", !input.isEmpty());
        candidate.addTrait("pattern-first", patternFirst);
        // A program that is given no pattern gets its whole input, of many lines, as the text.
        boolean lines = !input.isEmpty() && (input + arguments).contains("{pattern}");
        candidate.addTrait("lines", lines);
        candidate.addTrait("words", lines && mentionsAny("java.util.Scanner.next",
                "String.split", "String.trim", "String.strip",
                "java.util.StringTokenizer.nextToken"));
        found.add(candidate);
    }
}
