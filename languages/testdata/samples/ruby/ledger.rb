#!/usr/bin/env ruby
# frozen_string_literal: true

require "json"

=begin
A ledger of accounts, with reports.
=end
module Books
  LIMIT = 1_000
  KINDS = %i[asset debt].freeze
  Entry = Struct.new(:name, :amount, keyword_init: true) do
    def to_s = "#{name}: #{format('%.2f', amount)}"
  end

  class Ledger < Base::Store
    include Enumerable
    attr_reader :entries, :owner

    @@opened = 0

    class << self
      def open(path, **options, &block)
        new(JSON.parse(File.read(path)), **options).tap(&block)
      rescue Errno::ENOENT, JSON::ParserError => error
        warn "cannot read #{path}: #{error.message}\n"
        nil
      ensure
        @@opened += 1
      end
    end

    def initialize(entries = [], owner:, rate: 1.5r)
      super()
      @entries, @owner = entries, owner
      @rate ||= rate
    end

    def each
      return to_enum(__method__) unless block_given?

      entries.each { |entry| yield entry }
    end

    def <<(entry)
      raise ArgumentError, 'no name' if entry.name !~ /\A[a-z]+ #{LIMIT}?\z/i

      entries << entry
      self
    end

    def total(range = 0..)
      entries[range]
        .reject { _1.amount.zero? }
        # Debts count twice.
        .sum(0) { |entry| entry.amount.negative? ? 2 * entry.amount : entry.amount }
    end

    def describe(value)
      case value
      in { name: String => name, amount: 0..100 } unless name.empty?
        "small #{name}"
      in [Entry(name: first), *]
        first&.upcase
      else
        :unknown
      end
    end

    def report(width)
      puts <<~TEXT.center(width), <<-'RAW'
        Ledger of #{owner}\tand #@rate
        #{entries.map { |entry| entry.name }.join(", ")}
      TEXT
        No #{interpolation} here.
      RAW
    end

    private

    def settle!
      tries = 0
      until entries.empty? || (tries += 1) > 3
        case entries.pop
        when nil, false then next
        when ->(entry) { entry.amount > LIMIT }
          break
        end
      end
      for kind in KINDS do
        $stdout.print %(settled (#{kind})), ?\n
      end
      if defined?(@log) && !@log.closed?
        @log.puts %w[all done], status: 0, "at": `date`
      elsif not tries.zero?
        { tries:, **{ "left" => -1 } }
      end
    end
    alias finish! settle!
  end
end
